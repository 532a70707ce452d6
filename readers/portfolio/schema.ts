import { z } from 'zod';
import { bridgeSchema } from '../../model/bridge-file.js';
import { titleBlockSchema } from '../../model/title-block.js';
import { fieldTypeOf } from '../values/field-type.js';

const ofBridge = (key: string): z.ZodType => fieldTypeOf(bridgeSchema).fields?.get(key)?.type.schema as z.ZodType;

const cellsByColumn = z.record(z.string(), z.array(z.string())).optional();

export const portfolioSettings = z.object({
  name: z
    .string()
    .max(200)
    .optional()
    .describe('Names the portfolio in a store, wherever its folder lies. By default it is known by that folder.'),
  title_block: titleBlockSchema.optional().describe('Heads the pages of the report, and the schedule.'),
  columns: z
    .record(z.string(), z.string())
    .default({})
    .describe(
      "A register's own headers, or letters (`column H`), each with the field that it is (`Lichte Weite: span_m`), or `attribute`.",
    ),
  values: z
    .record(z.string(), z.record(z.string(), z.string().nullable()))
    .optional()
    .describe(
      'For a column of a register, what to read in place of some cells (`a tutto sesto: semicircular`); `null` is a gap.',
    ),
  filter: z
    .strictObject({
      keep: cellsByColumn.describe('Only rows that hold one of these values, in each of these columns, are read.'),
      drop: cellsByColumn.describe('Rows that hold one of these values are not read.'),
    })
    .optional()
    .describe('Which rows of a register are masonry arches to assess. The rest are counted.'),
  equal_spans: z
    .boolean()
    .optional()
    .describe('Whether one row with a number of spans stands for that many equal spans. They need a pier.'),
  grid: z
    .string()
    .max(5000)
    .optional()
    .describe('The grid of eastings and northings: an EPSG code such as `EPSG:27700`, or a PROJ or WKT definition.'),
  sheets: z
    .array(z.string())
    .optional()
    .describe('The sheets of a workbook to read. By default, every visible one that has columns of geometry.'),
  encoding: z.string().optional().describe('The code page of files that are not Unicode, such as `windows-1250`.'),
  decimal_mark: z
    .enum(['point', 'comma'])
    .optional()
    .describe('Settles how a register means `1,250` and `1.250`: the other mark then divides thousands.'),
  allow_unusual_values: z.boolean().default(false).describe('Turns off the checks of plausibility.'),
});

/** The keys that stand at the top of a portfolio file, and mean what they would under `defaults`. */
export const sharedKeys = ['loads', 'scenarios', 'basis'].filter((key) => ofBridge(key));

/** Any field of a bridge may be left out here: the whole is validated once it is laid under a bridge. */
export const portfolioSchema = z.strictObject({
  defaults: bridgeSchema
    .optional()
    .describe('Any fields of a bridge but `id`, for bridges that leave them out. `spans` describes each span.'),
  materials: z
    .strictObject({
      masonry: z.record(z.string(), ofBridge('masonry')).optional().describe('Fields of `masonry`, by name.'),
      fill: z.record(z.string(), ofBridge('fill')).optional().describe('Fields of `fill`, by name.'),
    })
    .optional()
    .describe('Named materials. A bridge picks one with `material` under its `masonry` or `fill`.'),
  ...Object.fromEntries(
    sharedKeys.map((key) => [key, ofBridge(key).optional().describe(`The \`${key}\` of bridges that give none.`)]),
  ),
  ...portfolioSettings.shape,
});
