import type { Bridge } from './bridge.js';
import type { MeshedModel } from './meshed/schema.js';

/** One thing to assess, whole: defaults are filled in, and every file that it refers to is read into it. */
export type Model = Bridge | MeshedModel;

export const isMeshed = (model: Model): model is MeshedModel => 'geometry' in model;
