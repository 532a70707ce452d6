import { revisions } from '../../model/job.js';
import { solveJob } from '../../solver/solve.js';
import { taskHandler } from './task.js';

// A thread reads its code when it starts, which may be after an upgrade. Its numbers must not take another's key.
export default taskHandler((job) => {
  const { analysis, revision } = job;
  if (revision === revisions[analysis]) return solveJob(job);
  throw new Error(`it has revision ${revisions[analysis]} of ${analysis}, and the job is of ${revision}`);
});
