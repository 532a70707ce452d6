import { meshedFileSchema } from '../../model/meshed/schema.js';
import { idOf, invalidEntry, type Origin, validEntry } from '../bridge-entry.js';
import { assumedPaths } from '../defaults.js';
import type { Entry, Problem } from '../entry.js';
import { atReference, type Files, pathFrom, problemOf } from '../files.js';
import type { Portfolio } from '../portfolio-finder.js';
import { conform } from '../values/conform.js';
import { closest, type Given } from '../values/given.js';
import { checkPlausibility } from '../values/plausibility.js';
import { shapeOf } from '../values/shape.js';
import { decodeText } from '../values/text.js';
import { validate } from '../values/validate.js';
import type { Written } from '../values/written.js';
import { readMeshed } from './meshed.js';

/** A model that names a Gmsh mesh or a NOSA deck. A portfolio's defaults are for bridges, and do not apply. */
export async function meshedEntry(
  files: Files,
  origin: Origin,
  written: Written,
  portfolio: Portfolio,
): Promise<Entry> {
  const conformed = conform(written, shapeOf(meshedFileSchema));
  await files.inline(conformed);
  const { given, problems } = conformed;
  const id = idOf(given, problems);
  if (!portfolio.settings.allow_unusual_values) checkPlausibility(given, problems);
  const { value: file, problems: all } = validate(meshedFileSchema, given, problems);
  if (!file) return invalidEntry(origin, all, id);
  const path = pathFrom(closest(given, ['mesh']).place, file.mesh, problems);
  if (!path) return invalidEntry(origin, problems, id);
  try {
    const { text, fault } = await decodeText(await files.bytes(path), portfolio.settings.encoding);
    if (fault) throw fault;
    const { model, notes } = readMeshed(file, text);
    return { ...validEntry(origin, model, assumedPaths(file, given)), notes };
  } catch (error) {
    return invalidEntry(origin, [placed(problemOf(path, error), given)], id);
  }
}

/** A fault is at a line of the mesh, or else at a field of the model file. */
function placed(problem: Problem, model: Given): Problem {
  const path = problem.where.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  if (!shapeOf(meshedFileSchema).fields?.has(`${path[0]}`)) return atReference(problem, closest(model, ['mesh']).place);
  return { ...closest(model, path).place(), message: `${problem.where}: ${problem.message}` };
}
