import { z } from 'zod';
import { positive } from './quantities.js';

export const mexeSchema = z.strictObject({
  barrel_factor: positive(2).describe('Fb, for the material of the ring.'),
  fill_factor: positive(1).describe('Ff, for the material of the fill.'),
  joint_factor: positive(1).describe('Fj, the product of the width, depth and mortar factors.'),
  condition_factor: positive(1).describe('FcM, for the general condition.'),
  span_rise_factor: positive(1)
    .optional()
    .describe("Fsr, from the standard's graph; needed when the span is more than four times the rise."),
});

export type MexeFactors = z.output<typeof mexeSchema>;
