import { z } from 'zod';
import { localMasonrySchema } from './materials.js';
import { notNegative, positive } from './quantities.js';

/** A pier or an abutment. */
export const supportSchema = z.strictObject({
  height_m: notNegative(200).describe('From its foundation up to the intrados springing; 0 makes it rigid.'),
  thickness_m: positive(200)
    .optional()
    .describe('Along the bridge, at the springing. Only a rigid abutment needs none.'),
  base_thickness_m: positive(200).optional().describe('At the foundation; `thickness_m` if left out.'),
  courses: z.int().min(1).max(200).default(10).describe('Number of blocks in its height.'),
  backing_m: notNegative(100).optional().describe("Height of the backing over it, in place of the bridge's."),
  masonry: localMasonrySchema.optional(),
});

export type Support = z.output<typeof supportSchema>;
