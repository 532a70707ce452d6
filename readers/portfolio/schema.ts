import { z } from 'zod';
import { bridgeSchema } from '../../model/bridge.js';
import { fieldTypeOf } from '../values/field-type.js';

const ofBridge = (key: string): z.ZodType => fieldTypeOf(bridgeSchema).fields?.get(key)?.type.schema as z.ZodType;

export const portfolioSettings = z.object({
  columns: z
    .record(z.string(), z.string())
    .default({})
    .describe("A register's own headers, each with the column that it is (`Lichte Weite: span_m`), or `attribute`."),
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
