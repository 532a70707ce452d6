import type { Problem } from '../entry.js';
import { child, isGap, type ParsedValue } from '../values/parsed.js';

/** The schema finds a missing rise or width only once all else is right, and a row's faults are best told together. */
export function checkRiseAndWidth(bridge: ParsedValue, problems: Problem[]): void {
  for (const [index, span] of child(bridge, 'spans')?.items?.entries() ?? []) {
    const [shape, rise] = [child(span, 'shape'), child(span, 'rise_m')];
    if (!isGap(rise) || shape?.faulty || shape?.value === 'semicircular' || child(span, 'points')) continue;
    const message = `spans.${index}.rise_m is missing. Add it, or give the shape as semicircular.`;
    problems.push({ ...(rise ?? span).locate(), message });
  }
  const widths = [child(bridge, 'bridge_width_m'), child(bridge, 'width_m')];
  if (widths.every(isGap)) {
    const message = `${!widths[0] && widths[1] ? 'width_m' : 'bridge_width_m'} is missing. Add it.`;
    problems.push({ ...(widths[0] ?? widths[1] ?? bridge).locate(), message });
  }
}
