import { isDeepStrictEqual } from 'node:util';
import { type Entry, withoutModel } from './entry.js';

/**
 * The entries in their order, each with an id of its own. Nobody can tell which of two different bridges an id means,
 * so neither is assessed; of copies in two files, the first is. A later duplicate has its file and row added to its id,
 * so that it is still counted. Nothing is yielded until the last entry is read, since it may duplicate the first.
 */
export async function* withUniqueIds(entries: AsyncIterable<Entry> | Iterable<Entry>): AsyncGenerator<Entry> {
  const all: Entry[] = [];
  const holders = new Map<string, number[]>();
  for await (const entry of entries) {
    const indices = holders.get(entry.id);
    if (indices) indices.push(all.length);
    else holders.set(entry.id, [all.length]);
    all.push(entry);
  }
  for (const indices of holders.values()) {
    if (indices.length === 1) continue;
    const settled = resolveDuplicates(indices.map((index) => all[index]));
    for (const [duplicate, index] of indices.entries()) all[index] = settled[duplicate];
  }
  yield* all;
}

function resolveDuplicates([first, ...later]: Entry[]): Entry[] {
  const inOneRegister = later[0].file === first.file && /(row|feature) \d+$/.test(first.where);
  // Identical rows of one register may be the equal spans of a viaduct, which is weaker than one span alone.
  const copies = first.model && !inOneRegister && later.every(({ model }) => isDeepStrictEqual(model, first.model));
  const outcome = copies
    ? 'That one is the same bridge, and is assessed. Remove this copy, or give it an id of its own.'
    : 'Neither is assessed, since results could be taken for the wrong bridge. Give each an id of its own.';
  const hint = inOneRegister ? ' If they are spans of one bridge, number them in a span_no column.' : '';
  const clash = (other: Entry): string =>
    `Duplicate id "${first.id}": it is also in ${placeOf(other)}. ${outcome}${hint}`;
  return [
    copies ? first : refuse(first, first.id, clash(later[0])),
    ...later.map((duplicate) => refuse(duplicate, `${duplicate.id} (${placeOf(duplicate)})`, clash(first))),
  ];
}

const placeOf = ({ file, where }: Entry): string => (where ? `${file}, ${where}` : file);

const refuse = (entry: Entry, id: string, message: string): Entry =>
  withoutModel({ ...entry, id }, [...entry.problems, { file: entry.file, where: entry.where, message }]);
