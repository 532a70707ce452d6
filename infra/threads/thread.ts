import { solveJob } from '../../solver/solve.js';
import { taskHandler } from './task.js';

export default taskHandler(solveJob);
