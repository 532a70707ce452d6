import type { Fabric } from '../../model/bridge/fabric.js';
import { riseAt } from './intrados.js';

// Small-displacement theory cannot see an arch snap through. Archie-M's notes warn of it from a span of 15 m and a
// span-to-rise ratio of 6; a shorter arch as flat is included if its ring is slender.
const FLAT = 6;
const LONG_M = 15;
const SLENDER = 25;

/** What the fabric alone gives reason to say, whatever the analysis. */
export function shapeWarnings({ spans, masonry }: Fabric): string[] {
  const warnings = spans.flatMap((span, k) => {
    const ring = span.ring_m / (span.separated ? (span.rings ?? 1) : 1);
    const flat = span.span_m / riseAt(span, 0.5) >= FLAT - 1e-9;
    return flat && (span.span_m >= LONG_M || span.span_m / ring >= SLENDER)
      ? [`Span ${k + 1} is flat and slender, and may snap through below this load.`]
      : [];
  });
  if (spans.some((span) => (span.masonry?.crushing_MPa ?? masonry.crushing_MPa) === undefined))
    warnings.push('No crushing_MPa is given, so the masonry never crushes. That overstates the capacity.');
  return warnings;
}
