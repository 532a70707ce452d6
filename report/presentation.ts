import type { Fields } from '../model/tables/fields.js';
import type { ResultRow } from '../model/tables/results.js';
import type { Size } from './drawing/scene.js';
import { fixed } from './figures.js';
import type { Content, Markup } from './markup.js';
import type { ScenarioResults } from './site/scenario-results.js';
import type { ResultWithFields } from './stored-results.js';

/** How the results of an analysis are shown. */
export interface Presentation {
  /** What a result found, as a few phrases for the table of a bridge's page. Empty ones are left out. */
  readonly finding: (row: ResultRow) => readonly (string | false | undefined)[];
  /** Its figures in the terminal's table, beside the factor and the load at collapse. Analyses may share a column. */
  readonly columns: readonly ResultColumn[];
  /** Its part of a bridge's page. Analyses that give the same title share a section. */
  readonly section?: {
    readonly title: string;
    readonly content: (result: ResultWithFields, scenario: ScenarioResults) => Content;
  };
  /** What `analyse --svg` draws. */
  readonly picture?: (fields: Fields, size: Size) => Markup;
  /** The unit of its factor, if that is not a multiplier of the load. */
  readonly factorUnit?: string;
}

export interface ResultColumn {
  readonly heading: string;
  readonly cell: (row: ResultRow) => string | null | undefined;
  readonly align?: 'right';
}

export const numberColumn = (heading: string, cell: ResultColumn['cell']): ResultColumn => ({
  heading,
  cell,
  align: 'right',
});

/** As in "peak 310 kN"; nothing if there is no value. */
export const named = (name: string, value: number | null, decimals: number, unit = ''): string | false =>
  value !== null && `${name} ${fixed(value, decimals)}${unit && ` ${unit}`}`;
