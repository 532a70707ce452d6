import type { MexeInput } from '../../model/analyses/mexe.js';
import type { MexeFactors } from '../../model/bridge/mexe.js';
import type { Span } from '../../model/bridge/span.js';
import type { Outcome } from '../../model/tables/fields.js';
import { riseAt } from '../bridge/intrados.js';

/** The limits of the method, as recalled: they have not been checked against BA 16/97 or CS 454. */
const LONGEST_SPAN_M = 18;
const SHORTEST_SPAN_M = 5;
const GREATEST_PROVISIONAL_T = 70;
const FLATTEST_UNREDUCED = 4;

/** A ratio that was typed as the limit may pass it by this much. */
const ROUNDING = 1e-9;

/** The modified MEXE axle load of BA 16/97, in tonnes. */
export function mexe({ spans, cover_m, factors, cautions }: MexeInput): Outcome {
  const [span] = spans;
  const rise = riseAt(span, 0.5);
  const reason = outOfRange(spans, rise, factors);
  if (reason || !factors) return { finding: { status: 'ok', message: reason }, fields: {} };

  const d = soundThickness(span);
  const h = Math.min(cover_m, d);
  // The method's empirical formulae, in metres and tonnes: 740 (d + h)² / L^1.3, and Fp = 2.3 (1 - rq / rc)^0.6.
  const provisional = Math.min(GREATEST_PROVISIONAL_T, (740 * (d + h) ** 2) / span.span_m ** 1.3);
  const quarterRise = Math.max(riseAt(span, 0.25), riseAt(span, 0.75));
  const profile = Math.min(1, 2.3 * Math.max(0, 1 - quarterRise / rise) ** 0.6);
  const material = (factors.barrel_factor * d + factors.fill_factor * h) / (d + h);
  const applied = [
    ['span_rise_factor', factors.span_rise_factor ?? 1],
    ['profile_factor', profile],
    ['material_factor', material],
    ['joint_factor', factors.joint_factor],
    ['condition_factor', factors.condition_factor],
  ] as const;

  const warnings = [...cautions];
  if (factors.span_rise_factor === undefined)
    warnings.push(
      `The span/rise factor is taken as 1, up to a recalled ratio of ${FLATTEST_UNREDUCED}. Check it on the standard's graph.`,
    );
  if (cover_m > d) warnings.push('MEXE may be unsafe where fill is deeper than the ring, so no more is counted.');
  if (span.span_m < SHORTEST_SPAN_M) warnings.push(`MEXE may be unsafe for spans under ${SHORTEST_SPAN_M} m.`);
  if (provisional === GREATEST_PROVISIONAL_T)
    warnings.push(`The provisional axle load is capped at ${GREATEST_PROVISIONAL_T} t, a recalled limit.`);
  return {
    finding: {
      status: 'ok',
      mexe_provisional_t: provisional,
      mexe_axle_t: applied.reduce((load, [, value]) => load * value, provisional),
      warnings: warnings.join('\n') || null,
    },
    fields: {
      factors: applied.map(([factor, value]) => ({
        factor,
        value,
        applied_to: 'provisional axle load',
        recalled: factor === 'span_rise_factor' && factors.span_rise_factor === undefined,
      })),
    },
  };
}

/** The crown thickness, less the worst loss of masonry and mortar anywhere. */
function soundThickness({ ring_m, mortar_loss_m, defects }: Span): number {
  const losses = defects.map((defect) => defect.thickness_loss_m + Math.max(mortar_loss_m, defect.mortar_loss_m));
  return ring_m - Math.max(mortar_loss_m, ...losses);
}

function outOfRange(spans: readonly Span[], rise: number, factors?: MexeFactors): string | undefined {
  const [{ span_m, step_m, separated, defects, rings = 1 }] = spans;
  if (spans.length > 1) return 'MEXE is for a single span. Use `ring` or `arch_fill`, which model the piers.';
  if (span_m > LONGEST_SPAN_M) return `MEXE is for spans up to ${LONGEST_SPAN_M} m. Use \`ring\` or \`arch_fill\`.`;
  if (step_m !== 0) return 'MEXE is for springings at one level. Use `ring` or `arch_fill`.';
  if (rings > 1 && (separated || defects.some((defect) => defect.separated)))
    return 'MEXE does not cover separated rings. Use `ring` or `arch_fill`.';
  if (!factors)
    return 'MEXE needs its factors. Give mexe: barrel_factor, fill_factor, joint_factor and condition_factor.';
  if (factors.span_rise_factor === undefined && span_m / rise > FLATTEST_UNREDUCED + ROUNDING)
    return `The span is ${(span_m / rise).toFixed(2)} times the rise. Give mexe.span_rise_factor from the standard's graph.`;
  return undefined;
}
