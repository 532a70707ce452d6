import type { Problem } from '../entry.js';
import type { Unit } from './units.js';

/** Gives the file and the line or cell of a value. It is a function because only a message needs that text. */
export type Locator = () => Omit<Problem, 'message'>;

/** What a user wrote, before any of it is understood. A YAML file and a row of a register both become one of these. */
export type RawValue = RawMapping | RawList | RawText;

export interface RawMapping {
  readonly locate: Locator;
  readonly fields: Map<string, RawValue>;
}

export interface RawList {
  readonly locate: Locator;
  readonly items: RawValue[];
}

export interface RawText {
  readonly locate: Locator;
  /** As shown, so that an id keeps its leading zeros. */
  readonly text: string;
  /** An empty cell or a null: no value is given. */
  readonly gap?: boolean;
  /** A spreadsheet's own number, which may have more figures than it shows. */
  readonly number?: number;
  /** The unit that its column states, or null where that states none. */
  readonly unit?: Unit | null;
}
