import { basisField, layeredBasis, overruledFactors } from '../../model/bridge/basis.js';
import type { Problem } from '../entry.js';
import { isGap, locatedAt, type ParsedValue, plainValue } from '../values/parsed.js';
import { listed } from '../values/spelling.js';

/** One basis laid over a portfolio's, with a note if any of the portfolio's factors gives way. */
export function basisOver(
  under: ParsedValue | undefined,
  over: ParsedValue | undefined,
  notes: Problem[],
): ParsedValue | undefined {
  if (!under || isGap(under)) return over;
  if (!over || isGap(over)) return under;
  const [lower, upper] = [under, over].map((basis) => basisField.safeParse(plainValue(basis)).data);
  // One that is not valid goes on as it is, so that its fault is told at its own line.
  if (upper === undefined) return over;
  if (lower === undefined) return under;
  const overruled = overruledFactors(lower, upper);
  if (overruled.length > 0) {
    const name = typeof upper === 'string' ? upper : upper.based_on;
    const message =
      `The basis ${name} may ask more than the portfolio's ${listed(overruled)}, so the more onerous is used. ` +
      `To keep a value of the portfolio's, give it beside based_on: ${name}.`;
    notes.push({ ...over.locate(), message });
  }
  return locatedAt(layeredBasis(lower, upper), over.locate);
}

/** `basis: cs454` is short for `basis: { based_on: cs454 }`. */
export const basisAsMapping = (basis: ParsedValue): ParsedValue =>
  typeof basis.value === 'string' ? { locate: basis.locate, fields: new Map([['based_on', basis]]) } : basis;
