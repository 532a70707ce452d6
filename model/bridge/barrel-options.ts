import { z } from 'zod';

export const barrelSchema = z.strictObject({
  law: z
    .enum(['bond', 'isotropic', 'bed'])
    .default('bond')
    .describe(
      'Running bond; no tension in any direction, as for rubble; or none across the bed joints, in service only.',
    ),
  refinement: z.int().min(1).max(3).default(1).describe('Multiplies the number of elements each way.'),
});

export type BarrelOptions = z.output<typeof barrelSchema>;
