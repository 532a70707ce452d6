import { z } from 'zod';
import { analyses, analysisNames } from './analyses.js';
import { meshedFields } from './meshed/schema.js';

const meshedAnalyses = analysisNames.filter((name) => analyses[name].ofMeshed);

export const meshedFileSchema = meshedFields.extend({
  analyses: z.array(z.enum(meshedAnalyses)).min(1).default(['service']).describe('What to run.'),
});
