import type { Fields } from '../../model/tables/fields.js';
import type { Equilibrium, State } from './equilibrium.js';

/** The worst values in one state. One that the structure cannot have is left out. */
export interface Measures {
  readonly compression?: number;
  readonly crackRatio?: number;
  readonly ductility?: number;
  /** From the unloaded shape. */
  readonly deflection: number;
  /** From the shape under dead load. */
  readonly liveDeflection: number;
}

/** What the analyses need of a bridge or a meshed structure. */
export interface ElasticModel {
  readonly equilibrium: Equilibrium;
  measures(state: State, underDeadLoad: State): Measures;
  /** Forces are multiplied by `width`. */
  fields(state: State, width: number): Fields;
}
