import { z } from 'zod';
import { positive } from './quantities.js';

/** The fields of a basis that limit what each crossing may do to a joint. No shipped basis gives any. */
export const rangeLimitsSchema = z.object({
  stress_range_share: positive(1)
    .optional()
    .describe('The range of stress that unfactored traffic may cause at a joint, over the crushing strength.'),
  crack_range_mm: positive(100).optional().describe('The range by which it may open and close a joint.'),
});

export type RangeLimits = z.output<typeof rangeLimitsSchema>;
