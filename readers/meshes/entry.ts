import { meshedFileSchema } from '../../model/meshed-file.js';
import { identityOf, invalidEntry, type Origin, validEntry } from '../bridge-entry.js';
import { type Entry, noteLine, type Problem } from '../entry.js';
import { atReference, type Files, pathFrom, problemOf } from '../files.js';
import { assumedPaths } from '../portfolio/defaults.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { decodeText } from '../values/encoding.js';
import { fieldTypeOf } from '../values/field-type.js';
import { parse } from '../values/parse.js';
import { deepestPart, type ParsedValue } from '../values/parsed.js';
import { checkPlausibility } from '../values/plausibility.js';
import type { RawValue } from '../values/raw.js';
import { validate } from '../values/validate.js';
import { refuseBinaryGmsh } from './gmsh.js';
import { readMeshed } from './meshed.js';

/** A model that names a Gmsh mesh or a NOSA deck. A portfolio's defaults are for bridges, and do not apply. */
export async function meshedEntry(files: Files, origin: Origin, raw: RawValue, portfolio: Portfolio): Promise<Entry> {
  const result = parse(raw, fieldTypeOf(meshedFileSchema));
  await files.inline(result);
  const { parsed, problems } = result;
  const identity = identityOf(parsed, problems);
  if (!portfolio.settings.allow_unusual_values) checkPlausibility(parsed, problems);
  const { value: file, problems: all } = validate(meshedFileSchema, parsed, problems);
  if (!file) return invalidEntry(origin, all, identity);
  const path = pathFrom(files, deepestPart(parsed, ['mesh']).locate, file.mesh, problems);
  if (!path) return invalidEntry(origin, problems, identity);
  try {
    const bytes = await files.bytes(path);
    refuseBinaryGmsh(bytes);
    const { text, fault } = await decodeText(bytes, portfolio.settings.encoding);
    if (fault) throw fault;
    const { model, notes } = readMeshed(file, text);
    return {
      ...validEntry(origin, model, assumedPaths(file, parsed)),
      notes: [...result.notes.map(noteLine), ...notes],
    };
  } catch (error) {
    return invalidEntry(origin, [located(problemOf(path, error), parsed)], identity);
  }
}

/** A fault is at a line of the mesh, or else at a field of the model file. */
function located(problem: Problem, model: ParsedValue): Problem {
  const path = problem.where.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  if (!fieldTypeOf(meshedFileSchema).fields?.has(`${path[0]}`))
    return atReference(problem, deepestPart(model, ['mesh']).locate);
  return { ...deepestPart(model, path).locate(), message: `${problem.where}: ${problem.message}` };
}
