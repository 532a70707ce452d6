import { z } from 'zod';

/** The values that `required` tries: every multiple of `step` from `least` to `most`. */
export interface Range {
  readonly least: number;
  readonly most: number;
  readonly step: number;
}

/** The inputs that `required` can solve for. One in `spans` or `piers` takes the same value in each. */
export const solvableInputs = {
  'spans.ring_m': { least: 0.05, most: 3, step: 0.005 },
  'spans.saddle.thickness_m': { least: 0.05, most: 1.5, step: 0.005 },
  'spans.lining.thickness_m': { least: 0.05, most: 1.5, step: 0.005 },
  'spans.ties.yield_kN': { least: 1, most: 10_000, step: 1 },
  'spans.bars.yield_kN': { least: 1, most: 10_000, step: 1 },
  'spans.props.capacity_kN': { least: 1, most: 10_000, step: 1 },
  'fill.cover_m': { least: 0, most: 5, step: 0.01 },
  backing_m: { least: 0, most: 15, step: 0.05 },
  'piers.thickness_m': { least: 0.2, most: 15, step: 0.05 },
  'masonry.crushing_MPa': { least: 0.5, most: 100, step: 0.1 },
  'masonry.friction': { least: 0.1, most: 1.2, step: 0.01 },
  'masonry.unit_weight_kN_m3': { least: 10, most: 30, step: 0.1 },
  'fill.unit_weight_kN_m3': { least: 5, most: 26, step: 0.1 },
  'fill.friction_deg': { least: 10, most: 60, step: 0.5 },
  'fill.cohesion_kPa': { least: 0, most: 500, step: 0.5 },
} as const satisfies Record<string, Range>;

export type SolvableInput = keyof typeof solvableInputs;

export const requiredSchema = z.strictObject({
  input: z
    .enum(Object.keys(solvableInputs) as SolvableInput[])
    .describe('The input whose least passing value is sought.'),
});
