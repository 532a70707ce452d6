import type { Problem } from '../entry.js';
import type { Path } from '../values/field-type.js';
import type { RawList, RawMapping, RawText, RawValue } from '../values/raw.js';
import { quoted } from '../values/spelling.js';

type Branch = RawMapping | RawList;

const partOf = (branch: Branch, step: string | number): RawValue | undefined =>
  'items' in branch ? branch.items[step as number] : branch.fields.get(step as string);

function attach(branch: Branch, step: string | number, part: RawValue): void {
  if ('items' in branch) branch.items[step as number] = part;
  else branch.fields.set(step as string, part);
}

/** Puts a cell at its path, and makes the mappings and lists on the way. A blank cell neither makes nor replaces any. */
export function put(bridge: RawMapping, path: Path, cell: RawText, problems: Problem[]): void {
  const { locate } = cell;
  let branch: Branch = bridge;
  for (const [depth, step] of path.entries()) {
    const next = path[depth + 1];
    let part = partOf(branch, step);
    if (!part) {
      if (cell.gap && (next !== undefined || typeof step === 'number')) return;
      part =
        next === undefined ? cell : typeof next === 'number' ? { locate, items: [] } : { locate, fields: new Map() };
      attach(branch, step, part);
    }
    if (next !== undefined && !('text' in part) && 'items' in part === (typeof next === 'number')) {
      branch = part;
      continue;
    }
    const agrees = 'text' in part && part.text === cell.text && part.number === cell.number && part.unit === cell.unit;
    if (cell.gap || (agrees && next === undefined)) return;
    const message = `${path.join('.')} is ${quoted(cell.text)} here, but is given otherwise in ${part.locate().where}. Make them agree, or leave one blank.`;
    problems.push({ ...locate(), message });
    return;
  }
}

/** Refuses lists with holes, such as `spans.1` with no `spans.0`, and closes them up. */
export function closeLists(part: RawValue, name: string, problems: Problem[]): void {
  if ('fields' in part) for (const [key, field] of part.fields) closeLists(field, key, problems);
  if (!('items' in part)) return;
  const hole = part.items.findIndex((item) => !item);
  if (hole >= 0) {
    part.items.splice(0, Infinity, ...part.items.filter(Boolean));
    const message = `Nothing is given for ${name}.${hole}, though there is for a later one. Lists count from 0, with no gaps.`;
    problems.push({ ...part.items[hole].locate(), message });
  }
  for (const item of part.items) closeLists(item, name, problems);
}
