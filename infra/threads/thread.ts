import { taskHandler } from './task.js';

const { solveJob } = await import(new URL('../../solver/solve.js', import.meta.url).href);

export default taskHandler(solveJob);
