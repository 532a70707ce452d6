import { bridgeSchema } from '../model/bridge-file.js';
import type { Model } from '../model/model.js';
import type { Entry, Problem } from './entry.js';
import { limits } from './limits.js';
import { basisOver } from './portfolio/basis.js';
import { assumedPaths, withDefaults } from './portfolio/defaults.js';
import { bridgeType, withMaterialKeys, withMaterials } from './portfolio/materials.js';
import type { Portfolio } from './portfolio/portfolio.js';
import { mostProblems, type ParseResult } from './values/parse.js';
import { child, type ParsedValue, withField } from './values/parsed.js';
import { checkPlausibility } from './values/plausibility.js';
import { type Axis, positionKeys } from './values/position.js';
import { quoted } from './values/spelling.js';
import { validate } from './values/validate.js';

/** Where an entry was found. `where` is empty if it is the whole file. */
export type Origin = Pick<Entry, 'file' | 'where'>;

/** In characters, as the schema has it. */
const LONGEST_NAME = 1000;

/** What an invalid bridge is known by. */
type Identity = Partial<Pick<Entry, 'id' | 'name' | Axis>>;

/**
 * A bridge's own values come first, then its named materials, then the portfolio's defaults. `complete` may add more.
 * Notes are added to those of `result`.
 */
export function bridgeEntry(
  origin: Origin,
  result: ParseResult,
  portfolio: Portfolio,
  complete = (bridge: ParsedValue, _: ParseResult): ParsedValue => bridge,
): Entry {
  const { problems } = result;
  const own = withMaterialKeys(result.parsed);
  const identity = identityOf(own, problems);
  if (portfolio.problems.length > 0) return invalidEntry(origin, [...portfolio.problems, ...problems], identity);

  const named = withMaterials(own, portfolio.materials, problems);
  const basis = basisOver(child(portfolio.defaults, 'basis'), child(own, 'basis'), result.notes);
  const whole = complete(withField(withDefaults(named, portfolio.defaults, bridgeType), 'basis', basis), result);
  if (!portfolio.settings.allow_unusual_values) checkPlausibility(whole, problems);
  const { value: model, problems: all } = validate(bridgeSchema, whole, problems);
  if (!model) return invalidEntry(origin, all, identity);
  return validEntry(origin, model, assumedPaths(model, own));
}

export function validEntry({ file, where }: Origin, model: Model, assumed: readonly string[]): Entry {
  return { id: model.id, file, where, model, problems: [], assumed, attributes: {}, notes: [] };
}

export function invalidEntry(
  { file, where }: Origin,
  all: readonly Problem[],
  { id, name, ...position }: Identity = {},
): Entry {
  const [location, problems] = [where ? `${file}, ${where}` : file, all.slice(0, mostProblems)];
  return {
    id: id ?? location,
    ...(name && { name }),
    ...position,
    file,
    where,
    problems,
    assumed: [],
    attributes: {},
    notes: [],
  };
}

export function identityOf(model: ParsedValue, problems: Problem[]): Identity {
  const name = child(model, 'name')?.value;
  const [latitude_deg, longitude_deg] = positionKeys.map((axis) => child(model, axis)?.value);
  return {
    id: idOf(model, problems),
    name: typeof name === 'string' ? name.slice(0, LONGEST_NAME) : undefined,
    ...(typeof latitude_deg === 'number' && typeof longitude_deg === 'number' && { latitude_deg, longitude_deg }),
  };
}

/** The id, if it is fit to be one. Scripts put ids into file names, so none may read as a path that leads elsewhere. */
function idOf(model: ParsedValue, problems: Problem[]): string | undefined {
  const parsed = child(model, 'id');
  if (typeof parsed?.value !== 'string') return undefined;
  const id = parsed.value;
  const faults = [
    id.length > limits.idLength && `is past the limit of ${limits.idLength} characters`,
    /[\n\t]|\p{Cs}/u.test(id) && 'holds a line break, a tab or half a character',
    /^[/\\]|(^|[/\\])\.\.?([/\\]|$)/.test(id) && 'reads as a path',
  ];
  const fault = faults.find(Boolean);
  if (fault) problems.push({ ...parsed.locate(), message: `The id ${quoted(id)} ${fault}. Choose another.` });
  return fault ? undefined : id;
}
