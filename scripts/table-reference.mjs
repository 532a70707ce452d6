import { fieldTables } from '../dist/model/tables/fields.js';
import { runTables } from '../dist/model/tables/run.js';
import { code, table } from './field-reference.mjs';

/** The ends of names, the longer first. */
const units = {
  m_s: 'm/s',
  rad_s: 'rad/s',
  '1_s': '1/s',
  percent: '%',
  deg: '°',
  ...Object.fromEntries(
    ['m', 'mm', 'kN', 'kNm', 'kPa', 'MPa', 'kW', 'rad', 't', 's', 'bytes'].map((unit) => [unit, unit]),
  ),
};

const unitOf = (name) => Object.entries(units).find(([end]) => name.endsWith(`_${end}`))?.[1] ?? '';

const sections = (tables) =>
  Object.entries(tables).map(([name, { meaning, columns }]) => {
    const rows = Object.entries(columns).map(([column, about]) => [
      code(column),
      about.type,
      unitOf(column),
      about.meaning,
    ]);
    return `### ${name}\n\n${meaning}\n\n${table(['Column', 'Type', 'Unit', 'Meaning'], rows)}`;
  });

const links = (tables) =>
  Object.keys(tables)
    .map((name) => `[${name}](#${name})`)
    .join(', ');

export function tableReference() {
  const parts = [
    '# Tables',
    'Generated from their declarations by `npm run reference`. [Results](results.md) shows how to query them, and\n' +
      '[the store](store.md) where they lie. A value that does not apply is null, never 0 or NaN.',
    table(
      ['Type', 'Parquet', 'DuckDB', 'Arrow'],
      [
        ['text', 'BYTE_ARRAY (UTF8)', 'VARCHAR', 'string'],
        ['number', 'DOUBLE', 'DOUBLE', 'double'],
        ['integer', 'INT32', 'INTEGER', 'int32'],
        ['boolean', 'BOOLEAN', 'BOOLEAN', 'bool'],
      ],
    ),
    '## Tables of a run',
    `Each also has \`run_id\` (text), from its folder: ${links(runTables)}.`,
    ...sections(runTables),
    '## Fields of a job',
    'Each also has `job_key` (text), which joins to `results`. x runs from the left intrados springing, and y upward.\n' +
      'Forces are for the whole width. A mechanism is scaled so that its fastest point moves at 1 m/s.',
    `${links(fieldTables)}.`,
    ...sections(fieldTables),
  ];
  return `${parts.join('\n\n')}\n`;
}
