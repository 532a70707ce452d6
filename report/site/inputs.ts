import { changedFields } from '../../model/changes.js';
import { isMeshed, type Model } from '../../model/model.js';
import { type Content, markup } from '../markup.js';
import { type BridgeRow, groupBy } from '../stored-results.js';
import { analysisName, capitalised, nameOf, partsOf, phraseOf, quantityOf } from '../words.js';
import { facts, paragraph, section, table, wordsColumn } from './page.js';

interface Leaf {
  readonly keys: readonly string[];
  readonly path: string;
  readonly value: unknown;
}

const isPoint = (item: unknown): item is { x_m: number; y_m: number } =>
  Object.keys(Object(item)).sort().join() === 'x_m,y_m';

/** Every value of a model. A list of plain values, or of points, is one. */
function leavesOf(value: unknown, keys: readonly string[] = []): Leaf[] {
  const leaf = { keys, path: keys.join('.'), value };
  if (value === null || typeof value !== 'object') return [leaf];
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object' || isPoint(item)))
    return value.length > 0 || keys.at(-1) === 'cross_checks' ? [leaf] : [];
  return Object.entries(value).flatMap(([key, member]) => leavesOf(member, [...keys, key]));
}

function wordsFor(path: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return quantityOf(path, Number(value.toPrecision(6)));
  if (isPoint(value)) return `(${value.x_m}, ${value.y_m})`;
  if (Array.isArray(value)) return value.map((item) => wordsFor(path, item)).join(', ') || 'none';
  if (typeof value !== 'string') return 'none';
  if (/(analyses|rests_on)$/.test(path)) return analysisName(value);
  return /(\.(input|shape|transfer|impact_on)|basis\.recalled)$/.test(path) ? phraseOf(value) : value;
}

const SHOWN_ELSEWHERE = ['id', 'name', 'tags', 'scenarios', 'geometry', 'accepted'];

const inputsOf = (model?: Model): Leaf[] =>
  leavesOf(model ?? {}).filter(({ keys }) => !SHOWN_ELSEWHERE.includes(keys[0]));

/** Choices of method, which no survey could confirm. */
const OF_METHOD =
  /^(loads|basis|analyses|accuracy|barrel|passive|required|lift_off|dead_increments)\b|\.(voussoirs|courses|poisson|plane|from_m)$/;

const isNothing = ({ value }: Leaf): boolean => value === 0 || value === false;

function defaultsOf(bridge: BridgeRow, model?: Model): Leaf[] {
  const fields: string[] = JSON.parse(bridge.assumed_json ?? '[]');
  return inputsOf(model).filter(({ path }) => fields.some((field) => path === field || path.startsWith(`${field}.`)));
}

/** The paths of the properties of a structure to which a default gave a value. */
export const assumedIn = (bridge: BridgeRow, model?: Model): string[] =>
  defaultsOf(bridge, model)
    .filter((leaf) => !isNothing(leaf) && !OF_METHOD.test(leaf.path))
    .map(({ path }) => path);

/** `voussoirs` is the number that the rating chose, for spans that give none. */
export function inputsSection(bridge: BridgeRow, model?: Model, voussoirs?: number | null): Content {
  const [defaults, assumed] = [defaultsOf(bridge, model), assumedIn(bridge, model)];
  const isDefault = ({ path }: Leaf): boolean => defaults.some((leaf) => leaf.path === path);
  // A road of points has its own gradients.
  const isOverruled = ({ path }: Leaf): boolean =>
    path === 'fill.slope_percent' && inputsOf(model).some((leaf) => leaf.path === 'fill.road');
  const absent = defaults.filter((leaf) => isNothing(leaf) && !OF_METHOD.test(leaf.path) && !isOverruled(leaf));
  const leaves = inputsOf(model).filter((leaf) => !(isNothing(leaf) && isDefault(leaf)));
  if (model && isMeshed(model))
    leaves.push({ keys: ['elements'], path: 'elements', value: model.geometry.elements.length });
  const line = (leaf: Leaf): [Content, Content] => {
    const chosen = leaf.path.endsWith('.voussoirs') && isDefault(leaf) && voussoirs;
    const words = wordsFor(leaf.path, chosen || leaf.value);
    return [labelOf(leaf), assumed.includes(leaf.path) ? markup`<mark>${words} †</mark>` : words];
  };
  const groups = [...groupBy(leaves, ({ keys }) => partsOf(keys.slice(0, -1)).join(', ') || 'general')].map(
    ([heading, own]) => markup`<div><h3>${capitalised(heading)}</h3>${facts('lines', own.map(line))}</div>`,
  );
  const attributes = facts('lines', Object.entries(JSON.parse(bridge.attributes_json ?? '{}')));
  return section(
    'Inputs',
    groups.length > 0 && markup`<div class="inputs">${groups}</div>\n`,
    assumed.length > 0 &&
      paragraph(markup`<mark>†</mark> Assumed: it came from a default, and not from this structure.`, 'note'),
    absent.length > 0 &&
      paragraph(`Not given, and taken as none: ${[...new Set(absent.map(labelOf))].join('; ').toLowerCase()}.`, 'note'),
    attributes && markup`<h3>From the register, and not used</h3>${attributes}`,
  );
}

const labelOf = ({ keys }: Leaf): string => capitalised(nameOf(keys[keys.length - 1]));

/** How a scenario differs from the bridge as it stands. */
export function scenarioChanges(before: unknown, after: unknown): Content {
  const shown = (path: string, value: unknown): string =>
    leavesOf(value)
      .map((leaf) => [partsOf(leaf.keys), wordsFor(leaf.path ? `${path}.${leaf.path}` : path, leaf.value)])
      .map((words) => words.flat().join(' '))
      .join(', ') || 'none';
  return table(changedFields(before, after), [
    wordsColumn('Input', ({ field }) => capitalised(phraseOf(field))),
    wordsColumn('As it stands', (change) => shown(change.field, change.before)),
    wordsColumn('In this scenario', (change) => shown(change.field, change.after)),
  ]);
}
