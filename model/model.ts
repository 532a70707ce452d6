import type { Bridge } from './bridge.js';

/** One thing to assess, whole: defaults are filled in, and every file that it refers to is read into it. */
export type Model = Bridge;
