import { z } from 'zod';
import { type Complain, notNegative, positive, signed } from './quantities.js';

const concreteSchema = z.strictObject({
  thickness_m: z.number().min(0.01).max(3).describe('Square to the ring.'),
  unit_weight_kN_m3: positive(100).describe('Unit weight.'),
  crushing_MPa: positive(1000).describe("Design crushing strength. The basis's `masonry_factor` divides it too."),
  bonded: z.boolean().describe('Whether it acts as one with the ring. If not, they touch by friction alone.'),
});

const RECALLED_FACTORS = { steel: 1.15, prop: 1.5 };

/** What ties, bars and props share. Each stands for a row of them across the bridge. */
const inRows = (materialFactor: number) => ({
  spacing_m: positive(200).describe('Between their centres, across the bridge: the width of barrel that each serves.'),
  material_factor: z
    .number()
    .min(1)
    .max(10)
    .default(materialFactor)
    .describe('Divides that force, whatever the basis. The default is recalled.'),
  strain_percent: positive(10)
    .default(0.5)
    .describe('Its strain at that force, with the give of its fixings, for `movement`.'),
});

const yieldForce = positive(1e5).describe('The force at which one of them yields, or its anchorage fails if sooner.');

const tieSchema = z.strictObject({
  from_m: notNegative(200)
    .default(0)
    .describe("Where it meets the intrados, from this span's left springing. At 0 it is anchored in the support."),
  to_m: positive(200).optional().describe('Its other end; in the right support if left out.'),
  yield_kN: yieldForce,
  ...inRows(RECALLED_FACTORS.steel),
});

const barSchema = z.strictObject({
  face: z.enum(['intrados', 'extrados']).describe('The face that they follow: that of any lining, or saddle.'),
  depth_m: notNegative(10).describe('From that face to their centres.'),
  from_m: notNegative(200).default(0).describe("Where they start, from this span's left springing."),
  to_m: positive(200).optional().describe('Where they end; at the right springing if left out.'),
  anchorage_m: positive(20).describe('The length from each end over which their force grows to its yield.'),
  yield_kN: yieldForce,
  ...inRows(RECALLED_FACTORS.steel),
});

const propSchema = z.strictObject({
  x_m: positive(200).describe("Where it meets the intrados, from this span's left springing."),
  foot_x_m: notNegative(200).optional().describe('Where it stands, on rigid ground; straight below if left out.'),
  foot_y_m: signed(200).describe("The level of its foot, above this span's left springing."),
  capacity_kN: positive(1e5).describe('The most that one of them carries, by its buckling or its footing.'),
  ...inRows(RECALLED_FACTORS.prop),
});

/** Fields of a span. */
export const repairFields = {
  saddle: concreteSchema.optional().describe('Concrete on the extrados, in place of fill.'),
  lining: concreteSchema.optional().describe('Concrete under the intrados, standing on the supports.'),
  ties: z.array(tieSchema).max(20).optional().describe('Straight rods across the opening. They only pull.'),
  bars: z.array(barSchema).max(20).optional().describe('Reinforcement bonded along the ring. It only pulls.'),
  props: z.array(propSchema).max(50).optional().describe('Struts from the ground to the intrados. They only push.'),
};

type Repairs = z.output<z.ZodObject<typeof repairFields>>;
type Dimensions = { span_m: number; ring_m: number; springing_ring_m?: number };

export type Concrete = z.output<typeof concreteSchema>;
export type Bars = z.output<typeof barSchema>;
export type InRows = Pick<Bars, 'spacing_m' | 'material_factor' | 'strain_percent'>;

/** The depth of any saddle and lining. */
const addedDepth = ({ saddle, lining }: Repairs): number => (saddle?.thickness_m ?? 0) + (lining?.thickness_m ?? 0);

export const rowsOf = ({ ties = [], bars = [], props = [] }: Repairs): InRows[] => [...ties, ...bars, ...props];

export const hasRecalledFactor = ({ ties = [], bars = [], props = [] }: Repairs): boolean =>
  [...ties, ...bars].some(({ material_factor }) => material_factor === RECALLED_FACTORS.steel) ||
  props.some(({ material_factor }) => material_factor === RECALLED_FACTORS.prop);

export const isRepaired = (span: Repairs): boolean => addedDepth(span) > 0 || rowsOf(span).length > 0;

export function checkRepairs(span: Repairs & Dimensions, complain: Complain): void {
  const { span_m, ring_m, springing_ring_m = ring_m } = span;
  const beyond = `is beyond the span (${span_m} m). Measure from this span's left springing.`;
  for (const kind of ['ties', 'bars'] as const)
    span[kind]?.forEach(({ from_m, to_m = span_m }, k) => {
      if (from_m >= span_m) complain([kind, k, 'from_m'], beyond);
      else if (to_m > span_m) complain([kind, k, 'to_m'], beyond);
      else if (to_m <= from_m) complain([kind, k, 'to_m'], `must be beyond from_m (${from_m} m).`);
    });
  const depth = Math.min(ring_m, springing_ring_m) + addedDepth(span);
  span.bars?.forEach(({ depth_m }, k) => {
    if (depth_m >= depth)
      complain(['bars', k, 'depth_m'], `is not within the arch (${Number(depth.toFixed(3))} m deep). Check its unit.`);
  });
  span.props?.forEach(({ x_m, foot_x_m = x_m }, k) => {
    if (x_m >= span_m) complain(['props', k, 'x_m'], beyond);
    else if (foot_x_m > span_m) complain(['props', k, 'foot_x_m'], beyond);
  });
}
