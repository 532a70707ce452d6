import type { Problem } from '../entry.js';
import type { Unit } from './units.js';

/** Where something was written. It is worked out only for a message. */
export type Place = () => Omit<Problem, 'message'>;

/** What a user wrote, before any of it is understood. A YAML file and a row of a register both become one of these. */
export type Written = WrittenMapping | WrittenList | WrittenText;

export interface WrittenMapping {
  readonly place: Place;
  readonly fields: Map<string, Written>;
}

export interface WrittenList {
  readonly place: Place;
  readonly items: Written[];
}

export interface WrittenText {
  readonly place: Place;
  /** As shown, so that an id keeps its leading zeros. */
  readonly text: string;
  /** An empty cell or a null: no value is given. */
  readonly gap?: boolean;
  /** A spreadsheet's own number, which may have more figures than it shows. */
  readonly number?: number;
  /** The unit that its column states, or null where that states none. */
  readonly unit?: Unit | null;
}
