import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import parquet from 'parquetjs-lite';
import { expect, test } from 'vitest';
import { ParquetFile } from '../../infra/parquet.js';
import { boolean, integer, number, text } from '../../model/table.js';
import { scratch } from '../support/portfolio.js';
import { sql } from '../support/tables.js';

const columns = { id: text(''), x_m: number(''), n: integer(''), hinge: boolean('') };
const path = join(scratch(), 'table.parquet');

async function readBack(groups, where = 'true') {
  const file = new ParquetFile(columns);
  for (const rows of groups) await file.appendGroup(rows);
  writeFileSync(path, file.finish());
  return sql(`FROM '${path}' WHERE ${where}`);
}

const orNull = (values) => fc.option(values, { freq: 3 });
const row = fc.record({
  id: orNull(fc.string({ unit: 'grapheme' })),
  x_m: orNull(fc.double({ noNaN: true, noDefaultInfinity: true })),
  n: orNull(fc.integer()),
  hinge: orNull(fc.boolean()),
});

test('DuckDB reads any rows back exactly', async () => {
  const groups = fc.array(fc.array(row, { maxLength: 70, size: 'max' }), { maxLength: 3 });
  const sameRows = async (rows) => void expect(await readBack(rows)).toEqual(rows.flat());
  await fc.assert(fc.asyncProperty(groups, sameRows), { seed: 1, numRuns: 30, examples: [[[]]] });
});

test("the file is that which the library's documented interface writes", async () => {
  const types = { id: 'UTF8', x_m: 'DOUBLE', n: 'INT32', hinge: 'BOOLEAN' };
  const field = (type) => ({ type, optional: true, compression: 'SNAPPY', statistics: false });
  const schema = new parquet.ParquetSchema(Object.fromEntries(Object.keys(types).map((n) => [n, field(types[n])])));
  // Only that interface turns -0 into 0.
  const comparable = row.filter(({ x_m }) => !Object.is(x_m, -0));
  const groups = [1, 7, 3000].map((numRuns, seed) => fc.sample(comparable, { numRuns, seed }));

  const writer = await parquet.ParquetWriter.openFile(schema, path, { useDataPageV2: false, pageIndex: false });
  const file = new ParquetFile(columns);
  for (const rows of groups) {
    writer.setRowGroupSize(rows.length);
    for (const each of rows) await writer.appendRow(each);
    await file.appendGroup(rows);
  }
  await writer.close();
  expect(file.finish().equals(readFileSync(path))).toBe(true);
});

test('a filter finds text that UTF-16 and UTF-8 order differently', async () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => ({ id: n % 2 ? '𠮷田橋' : 'ｚ', n }));
  expect(await readBack([rows], "id = '𠮷田橋'")).toHaveLength(10_000);
});

test('a number that is missing or not finite is null', async () => {
  const rows = await readBack([[{ x_m: Number.NaN }, {}, { x_m: Number.POSITIVE_INFINITY }]]);
  expect(rows.map(({ x_m }) => x_m)).toEqual([null, null, null]);
});
