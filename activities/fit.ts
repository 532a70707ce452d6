import { scenariosOf } from '../model/bridge.js';
import { isMeshed } from '../model/model.js';
import { type Entry, withoutModel } from '../readers/entry.js';
import { misfitOf } from '../solver/bridge/fit.js';

/** The entry, made invalid if its parts do not fit together in some scenario. A run would find that only when it solves. */
export function withPartsFitted(entry: Entry): Entry {
  const { model } = entry;
  if (!model || isMeshed(model)) return entry;
  const misfits = new Map<string, string>();
  for (const [scenario, state] of scenariosOf(model)) {
    const misfit = misfitOf(state);
    if (misfit && !misfits.has(misfit)) misfits.set(misfit, scenario === 'base' ? '' : `In scenario "${scenario}": `);
  }
  const problems = [...misfits].map(([misfit, scenario]) => ({
    file: entry.file,
    where: entry.where,
    message: scenario + misfit,
  }));
  return problems.length > 0 ? withoutModel(entry, problems) : entry;
}
