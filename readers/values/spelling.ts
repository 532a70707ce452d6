import { stripVTControlCharacters } from 'node:util';
import { distance } from 'fastest-levenshtein';

/** Most text is ASCII, and then needs no Unicode tables, which are slow to load. */
const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** With full-width letters, superscripts and the like in their plain forms. */
export const plainForms = (text: string): string =>
  /^[ -~°]*$/.test(text) ? text : text.replaceAll('º', '°').normalize('NFKC');

/** A name without its case, spacing and punctuation, so that `Ring thickness` and `ring_thickness` are one. */
export function normalised(name: string): string {
  const letters = plainForms(name)
    .toLowerCase()
    .replace(/(?<!\d)\.|\.(?!\d)/g, '');
  return letters.replace(isAscii(letters) ? /[^a-z\d.]/g : /[^\p{L}\p{N}.]/gu, '');
}

/** Text as it was meant: composed accents, plain spaces, and nothing invisible. */
export function tidy(text: string): string {
  if (isAscii(text)) return text.trim();
  return stripVTControlCharacters(text)
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/[\u00ad\u200b\ufeff]|(?![\t\n])\p{Cc}/gu, '')
    .trim();
}

/** The edit distance between two normalised names. Two letters swapped count as one typo. */
export function typosBetween(typed: string, known: string): number {
  const typos = distance(typed.slice(0, 200), known);
  const shuffled = typos === 2 && [...typed].sort().join('') === [...known].sort().join('');
  return shuffled ? 1 : typos;
}

/** A name that starts another ranks behind one typo, and ahead of two. */
const TYPOS_FOR_A_PREFIX = 1.5;

/** The known name that was most probably meant, if any is close. */
export function nearest(typed: string, known: Iterable<string>): string | undefined {
  const word = normalised(typed);
  let best: string | undefined;
  let fewest = Math.max(1, word.length / 2);
  for (const name of known) {
    const other = normalised(name);
    const shortened = word.length > 2 && other.length > 2 && (other.startsWith(word) || word.startsWith(other));
    const typos = Math.min(typosBetween(word, other), shortened ? TYPOS_FOR_A_PREFIX : Infinity);
    if (typos < fewest || (typos === fewest && !best)) [best, fewest] = [name, typos];
  }
  return best;
}

/** A user's text for a message: on one line, and cut short. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

export function listed(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
