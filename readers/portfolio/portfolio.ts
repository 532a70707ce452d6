import type { z } from 'zod';
import type { Problem } from '../entry.js';
import type { ColumnMapping } from '../registers/columns/column-mapping.js';
import type { ParsedValue } from '../values/parsed.js';
import type { portfolioSettings } from './schema.js';

/** What a portfolio file says of the bridges beside it and below it. */
export interface Portfolio {
  readonly file?: string;
  readonly settings: z.output<typeof portfolioSettings>;
  readonly mapping?: ColumnMapping;
  readonly defaults?: ParsedValue;
  readonly materials?: ParsedValue;
  /** Each starts with the name of a portfolio file. */
  readonly notes: readonly string[];
  /** While there are any, none of its bridges is assessed. */
  readonly problems: readonly Problem[];
}

export const noPortfolio: Portfolio = {
  settings: { columns: {}, allow_unusual_values: false },
  notes: [],
  problems: [],
};
