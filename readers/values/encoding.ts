import { isUtf8 } from 'node:buffer';
import { InputError } from '../input-error.js';

export interface Decoded {
  /** The best reading, even where there is a fault. */
  readonly text: string;
  readonly note?: string;
  readonly fault?: InputError;
}

const remedy = 'Save it as UTF-8, or name its code page in the portfolio file, as in "encoding: windows-1250".';

/** Decodes by the byte-order mark; else as UTF-8; else by `encoding`; else as Windows-1252, if it reads as Western. */
export async function decodeText(bytes: Uint8Array, encoding?: string): Promise<Decoded> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncoding(buffer);
  if (!wide && isUtf8(buffer)) return { text: buffer.toString().replace(/^\ufeff/, '') };

  const { default: iconv } = await import('iconv-lite');
  const codePage = wide ?? encoding ?? 'windows-1252';
  if (!iconv.encodingExists(codePage)) {
    throw new InputError('', `The portfolio file names the encoding "${codePage}", which is not known. ${remedy}`);
  }
  const text = iconv.decode(buffer, codePage);
  const refuse = (at: number, cause: string): Decoded => ({
    text,
    fault: new InputError(`line ${lineAndColumn(text)(at).line}`, `${cause} ${remedy}`),
  });
  if (wide) return { text };
  if (['504b0304', 'd0cf11e0'].includes(buffer.toString('hex', 0, 4))) {
    return { text, fault: new InputError('', 'This is a workbook or an archive, not text. Save it as .xlsx or CSV.') };
  }
  if (encoding) {
    return text.includes('\ufffd') ? refuse(text.indexOf('\ufffd'), `The text is not in ${encoding}.`) : { text };
  }
  const oddity = text.search(notWestern);
  if (oddity >= 0) return refuse(oddity, 'The text is not wholly UTF-8, nor does it read as Western European.');
  return { text, note: 'Read as Windows-1252. If names look wrong, set "encoding" in the portfolio file.' };
}

/** What other code pages, and stretches of UTF-8, look like in Windows-1252. */
const notWestern =
  /[\ufffd\x80-\x9fƒ†‡ˆ‰‹›˜¡¤¥¦¨¬¯¸¹ŸÐÞ]|[^\0-\x7f\xa0]{4}|[ÃÂÅÄ][\xa0-\xbf]|â€|[A-Za-z][£¢©«±³¶»¼-¿×÷][A-Za-z]|[À-ÿ]{3}/;

/** UTF-16 and UTF-32, known by a byte-order mark or by the zero bytes of plain letters. */
export function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

/** Gives the line and column, both from 1, of any offset in a text. */
export function lineAndColumn(text: string): (offset: number) => { line: number; column: number } {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}
