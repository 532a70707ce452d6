import type { Problem } from '../entry.js';
import type { Path } from '../values/shape.js';
import { quoted } from '../values/spelling.js';
import type { Written, WrittenList, WrittenMapping, WrittenText } from '../values/written.js';

type Branch = WrittenMapping | WrittenList;

const partOf = (branch: Branch, step: string | number): Written | undefined =>
  'items' in branch ? branch.items[step as number] : branch.fields.get(step as string);

function attach(branch: Branch, step: string | number, part: Written): void {
  if ('items' in branch) branch.items[step as number] = part;
  else branch.fields.set(step as string, part);
}

/** Puts a cell at its path, making what leads there. A gap makes nothing, and displaces nothing. */
export function put(bridge: WrittenMapping, path: Path, cell: WrittenText, problems: Problem[]): void {
  const { place } = cell;
  let branch: Branch = bridge;
  for (const [depth, step] of path.entries()) {
    const next = path[depth + 1];
    let part = partOf(branch, step);
    if (!part) {
      if (cell.gap && (next !== undefined || typeof step === 'number')) return;
      part = next === undefined ? cell : typeof next === 'number' ? { place, items: [] } : { place, fields: new Map() };
      attach(branch, step, part);
    }
    if (next !== undefined && !('text' in part) && 'items' in part === (typeof next === 'number')) {
      branch = part;
      continue;
    }
    const agrees = 'text' in part && part.text === cell.text && part.number === cell.number && part.unit === cell.unit;
    if (cell.gap || (agrees && next === undefined)) return;
    const message = `${path.join('.')} is ${quoted(cell.text)} here, but is given otherwise in ${part.place().where}. Make them agree, or leave one blank.`;
    problems.push({ ...place(), message });
    return;
  }
}

/** Refuses lists with holes, such as `spans.1` with no `spans.0`, and closes them up. */
export function closeLists(part: Written, name: string, problems: Problem[]): void {
  if ('fields' in part) for (const [key, field] of part.fields) closeLists(field, key, problems);
  if (!('items' in part)) return;
  const hole = part.items.findIndex((item) => !item);
  if (hole >= 0) {
    part.items.splice(0, Infinity, ...part.items.filter(Boolean));
    const message = `Nothing is given for ${name}.${hole}, though there is for a later one. Lists count from 0, with no gaps.`;
    problems.push({ ...part.items[hole].place(), message });
  }
  for (const item of part.items) closeLists(item, name, problems);
}
