export type { ResultRow, Status } from './model/tables/results.js';
