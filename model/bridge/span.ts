import { z } from 'zod';
import { localMasonrySchema } from './materials.js';
import { type Complain, consistent, notNegative, positive, signed } from './quantities.js';
import { checkRepairs, repairFields } from './repairs.js';

/** A surveyed semicircle's rise is rarely half its span to the millimetre. Within this share, it is taken as half. */
export const SEMICIRCLE_TOLERANCE = 0.01;

/** Survey points closer than this in x, as a share of the span, are one point. */
const SAME_POINT = 1e-4;

/** Two heights at one such point may differ by this share of the span. */
const SAME_HEIGHT = 1e-3;

export const ASSUMED_VOUSSOIRS = 40;

const mortarLoss = notNegative(10).default(0).describe('Depth of mortar missing from the joints, from the intrados.');

const defectSchema = z.strictObject({
  from_m: notNegative(200).describe("Where the stretch starts, from this span's left springing."),
  to_m: positive(200).describe('Where it ends. Every voussoir that it touches is affected, with both its joints.'),
  mortar_loss_m: mortarLoss,
  thickness_loss_m: notNegative(10).default(0).describe('Depth of masonry missing from the intrados.'),
  crushing_MPa: positive(1000).optional().describe("Crushing strength here, if it is less than the masonry's."),
  friction: positive(100)
    .optional()
    .describe("Coefficient of friction on the joints here, if it is less than the masonry's."),
  separated: z.boolean().default(false).describe('Whether the rings have come apart here.'),
});

const pointSchema = z.strictObject({
  x_m: signed(200).describe("To the right of this span's left springing."),
  y_m: signed(200).describe("Above this span's left springing."),
});

const fields = z.strictObject({
  shape: z
    .enum(['segmental', 'semicircular', 'elliptical', 'parabolic', 'three_centred', 'pointed', 'surveyed'])
    .default('segmental')
    .describe('The shape of the intrados.'),
  span_m: positive(200).describe('Clear span, between the intrados springings.'),
  rise_m: positive(200)
    .optional()
    .describe('Rise of the intrados at mid-span, above the line of the springings. A semicircle needs none.'),
  ring_m: positive(10).describe('Thickness of the arch at the crown, all its rings together.'),
  springing_ring_m: positive(10)
    .optional()
    .describe('Thickness at the springings, reached parabolically; `ring_m` if left out.'),
  voussoirs: z
    .int()
    .min(3)
    .max(2000)
    .default(ASSUMED_VOUSSOIRS)
    .describe('Number of blocks round the ring. If it is left out, a rating uses more where that changes the answer.'),
  step_m: signed(100).default(0).describe('Height of the right springing above the left.'),
  quarter_rise_m: positive(200).optional().describe('Rise at the quarter points, for `surveyed` and `pointed`.'),
  three_quarter_rise_m: positive(200)
    .optional()
    .describe('Rise at the right quarter point of a `surveyed` span, if it differs from the left.'),
  points: z.array(pointSchema).max(2000).optional().describe('Points on a `surveyed` intrados, in any order.'),
  haunch_radius_m: positive(200)
    .optional()
    .describe('Radius at the springings of a `three_centred` span; by the classical construction if left out.'),
  rings: z.int().min(1).max(12).optional().describe('Number of equal rings. While bonded they act as one.'),
  separated: z.boolean().default(false).describe('Whether the rings have come apart, and touch by friction alone.'),
  mortar_loss_m: mortarLoss,
  coursing: z
    .enum(['parallel', 'helicoidal'])
    .optional()
    .describe('How the courses of a skew barrel run; if left out, `parallel` to the abutments, which is the weaker.'),
  unit_length_m: positive(20)
    .optional()
    .describe('Length of a brick or stone along its course, for `barrel`. If left out, twice its height.'),
  unit_height_m: positive(20).optional().describe('Its size across the bed joints. Give both or neither.'),
  cracks_z_m: z
    .array(positive(200))
    .max(10)
    .optional()
    .describe('Longitudinal cracks, by their distance from the first face along the abutments.'),
  defects: z.array(defectSchema).max(100).default([]).describe('Weak, thinned or separated stretches.'),
  masonry: localMasonrySchema.optional(),
  ...repairFields,
});

export type Span = z.output<typeof fields>;

/** Whether its rings have come apart anywhere. */
export const isSeparated = (span: Span): boolean => span.separated || span.defects.some((defect) => defect.separated);

export const spanSchema = fields.check(
  consistent((span, complain) => {
    checkShapeFields(span, complain);
    if (span.shape === 'surveyed') checkSurvey(span, complain);
    else checkRise(span, complain);
    checkDefects(span, complain);
    checkRepairs(span, complain);
    if ((span.unit_length_m === undefined) !== (span.unit_height_m === undefined))
      complain(['unit_length_m'], 'and unit_height_m go together. Give both, or neither.');
  }),
);

/** Every known point of a surveyed intrados, springings included, from left to right and without repeats. */
export function surveyOf(span: Span): { x_m: number; y_m: number }[] {
  return knownPoints(span).filter((point, k, all) => k === 0 || !sameStation(point, all[k - 1], span));
}

function knownPoints(span: Span): { x_m: number; y_m: number }[] {
  const { span_m, step_m, rise_m, quarter_rise_m, three_quarter_rise_m = quarter_rise_m, points = [] } = span;
  const stated = [0, quarter_rise_m, rise_m, three_quarter_rise_m, 0].flatMap((rise, k) =>
    rise === undefined ? [] : [{ x_m: (span_m * k) / 4, y_m: rise + (step_m * k) / 4 }],
  );
  const others = points.map((point) => ({
    ...point,
    x_m: stated.find((p) => sameStation(p, point, span))?.x_m ?? point.x_m,
  }));
  return [...stated, ...others].sort((a, b) => a.x_m - b.x_m);
}

const sameStation = (a: { x_m: number }, b: { x_m: number }, { span_m }: Span): boolean =>
  Math.abs(a.x_m - b.x_m) < SAME_POINT * span_m;

function checkShapeFields(span: Span, complain: Complain): void {
  const shapesReading = {
    points: ['surveyed'],
    quarter_rise_m: ['surveyed', 'pointed'],
    three_quarter_rise_m: ['surveyed'],
    haunch_radius_m: ['three_centred'],
  };
  for (const [field, shapes] of Object.entries(shapesReading)) {
    if (span[field as keyof typeof shapesReading] !== undefined && !shapes.includes(span.shape))
      complain([field], `does not apply to a ${span.shape} span. Set shape to ${shapes.join(' or ')}, or remove it.`);
  }
  if (Math.abs(span.step_m) > span.span_m / 2) complain(['step_m'], 'is more than half the span. Check its unit.');
}

function checkRise(span: Span, complain: Complain): void {
  const { shape, span_m, rise_m, quarter_rise_m, haunch_radius_m } = span;
  const half = span_m / 2;
  if (rise_m === undefined) {
    if (shape !== 'semicircular') complain(['rise_m'], `is missing. A ${shape} span needs its rise.`);
  } else if (shape === 'semicircular' && Math.abs(rise_m / half - 1) > SEMICIRCLE_TOLERANCE) {
    complain(['rise_m'], `is not half the span (${half} m). Leave it out, or choose another shape.`);
  } else if (shape === 'segmental' && rise_m / half > 1 + SEMICIRCLE_TOLERANCE) {
    complain(['rise_m'], `is more than half the span (${half} m). Check it, or set shape to pointed or elliptical.`);
  } else if (shape === 'three_centred' && rise_m >= half) {
    complain(['rise_m'], `must be less than half the span (${half} m). Check it, or choose another shape.`);
  } else if (haunch_radius_m !== undefined && haunch_radius_m >= rise_m) {
    complain(['haunch_radius_m'], `must be less than the rise (${rise_m} m). Check it, or leave it out.`);
  } else if (shape === 'pointed' && quarter_rise_m === undefined && rise_m <= half) {
    complain(['quarter_rise_m'], 'is missing. A pointed span that rises no more than half its span needs it.');
  } else if (quarter_rise_m !== undefined && (quarter_rise_m <= rise_m / 2 || quarter_rise_m >= rise_m)) {
    complain(['quarter_rise_m'], `must lie between half the rise and the rise (${rise_m} m). Check both.`);
  }
}

function checkSurvey(span: Span, complain: Complain): void {
  const { span_m, step_m, rise_m, quarter_rise_m, points = [] } = span;
  if (points.length === 0 && (rise_m === undefined || quarter_rise_m === undefined)) {
    complain(['points'], 'is missing. A surveyed span needs points, or rise_m with quarter_rise_m.');
    return;
  }
  const known = knownPoints(span);
  const outside = known.find(({ x_m }) => x_m < 0 || x_m > span_m);
  const clash = known.find(
    (point, k) =>
      k > 0 && sameStation(point, known[k - 1], span) && Math.abs(point.y_m - known[k - 1].y_m) > SAME_HEIGHT * span_m,
  );
  const between = surveyOf(span).slice(1, -1);
  const low = between.find(({ x_m, y_m }) => y_m <= (step_m * x_m) / span_m);
  const origin = `The springings are at (0, 0) and (${span_m}, ${step_m}).`;
  if (outside) complain(['points'], `has x_m ${outside.x_m}, outside the span. ${origin}`);
  else if (clash) complain(['points'], `gives two heights at x_m ${clash.x_m}. Keep one. ${origin}`);
  else if (low) complain(['points'], `has (${low.x_m}, ${low.y_m}), which is not above the springings. ${origin}`);
  else if (between.length === 0) complain(['points'], 'has none between the springings. Add some, or rise_m.');
}

function checkDefects(span: Span, complain: Complain): void {
  const thinnest = Math.min(span.ring_m, span.springing_ring_m ?? Infinity);
  const through = `leaves nothing of the ring (${thinnest} m). Check its unit.`;
  if (span.mortar_loss_m >= thinnest) complain(['mortar_loss_m'], through);
  if (span.rings === undefined && isSeparated(span))
    complain(['rings'], 'is missing. Say how many rings have separated.');
  span.defects.forEach(({ from_m, to_m, mortar_loss_m, thickness_loss_m }, k) => {
    if (to_m <= from_m) complain(['defects', k, 'to_m'], `must be beyond from_m (${from_m} m).`);
    if (from_m >= span.span_m)
      complain(['defects', k, 'from_m'], "is beyond the span. Measure from this span's left springing.");
    if (thickness_loss_m + Math.max(mortar_loss_m, span.mortar_loss_m) >= thinnest) complain(['defects', k], through);
  });
}
