import { z } from 'zod';

const line = (meaning: string) => z.string().max(200).optional().describe(meaning);

export const titleBlockSchema = z.strictObject({
  client: line('Whom the assessment is for.'),
  job: line('The name or number of the job.'),
  prepared: line('Who prepared it, and when.'),
  checked: line('Who checked it, and when.'),
});

/** What heads a calculation sheet. It is no part of a model, and so of no job's key. */
export type TitleBlock = z.output<typeof titleBlockSchema>;
