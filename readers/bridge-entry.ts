import { bridgeSchema } from '../model/bridge.js';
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
import { quoted } from './values/spelling.js';
import { validate } from './values/validate.js';

/** Where an entry was found. `where` is empty if it is the whole file. */
export type Origin = Pick<Entry, 'file' | 'where'>;

/** A bridge's own values come first, then its named materials, the portfolio's defaults, and `fallback`. */
export function bridgeEntry(origin: Origin, result: ParseResult, portfolio: Portfolio, fallback?: ParsedValue): Entry {
  const { problems } = result;
  const own = withMaterialKeys(result.parsed);
  const id = idOf(own, problems);
  if (portfolio.problems.length > 0) return invalidEntry(origin, [...portfolio.problems, ...problems], id);

  const named = withMaterials(own, portfolio.materials, problems);
  const notes: string[] = [];
  const basis = basisOver(child(portfolio.defaults, 'basis'), child(own, 'basis'), notes);
  const shared = withField(withDefaults(named, portfolio.defaults, bridgeType), 'basis', basis);
  const whole = withDefaults(shared, fallback, bridgeType);
  if (!portfolio.settings.allow_unusual_values) checkPlausibility(whole, problems);
  const { value: model, problems: all } = validate(bridgeSchema, whole, problems);
  if (!model) return invalidEntry(origin, all, id);
  return { ...validEntry(origin, model, assumedPaths(model, own)), notes };
}

export function validEntry({ file, where }: Origin, model: Model, assumed: readonly string[]): Entry {
  return { id: model.id, file, where, model, problems: [], assumed, attributes: {}, notes: [] };
}

export function invalidEntry({ file, where }: Origin, all: readonly Problem[], id?: string): Entry {
  const [location, problems] = [where ? `${file}, ${where}` : file, all.slice(0, mostProblems)];
  return { id: id ?? location, file, where, problems, assumed: [], attributes: {}, notes: [] };
}

/** The id, if it is fit to be one. Scripts put ids into file names, so none may read as a path that leads elsewhere. */
export function idOf(model: ParsedValue, problems: Problem[]): string | undefined {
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
