import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sheetXml, workbook } from './workbook.mjs';

const header = 'id,span_m,rise_m,ring_m,cover_m,width_m';
const span = '{ span_m: 6, rise_m: 1.5, ring_m: 0.3 }';
const bridge = (spans) =>
  `id: a\nwidth_m: 3\nmasonry: { unit_weight_kN_m3: 20 }\nloads: [{ vehicle: cs454-normal }]\nspans: ${spans}`;
const meshed = 'id: a\nmesh: a.msh\nmaterials: [{ group: all, kind: masonry, young_MPa: 1000, unit_weight_kN_m3: 20 }]';
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const cellAt = (address) => `<worksheet><sheetData><row><c r="${address}"><v>1</v></c></row></sheetData></worksheet>`;

function strip(triangles) {
  const nodes = lines(triangles + 2, (k) => `${k + 1} ${k} ${k % 2} 0`);
  const elements = lines(triangles, (k) => `${k + 1} 2 2 1 1 ${k + 1} ${k + 2} ${k + 3}`);
  const sections = {
    MeshFormat: '2.2 0 8',
    Nodes: `${triangles + 2}\n${nodes}`,
    Elements: `${triangles}\n${elements}`,
  };
  return Object.entries(sections)
    .map(([name, text]) => `$${name}\n${text}\n$End${name}\n`)
    .join('');
}

/** A workbook whose directory gives another size for its sheet. */
function declaring(size, sheet) {
  const bytes = workbook(sheet);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/sheet.xml') - 22);
  return bytes;
}

/** For each limit: a way past it, what the refusal must say, and the files. A number stands for so many zero bytes. */
export const pastLimits = [
  ['file size', /limit is 100 MB/, () => ({ 'a.csv': 2 ** 31 })],
  ['YAML size', /limit of 4 MiB/, () => ({ 'a.yaml': 5 * 2 ** 20 })],
  ['YAML values', /limit of 500,000 keys/, () => ({ 'a.yaml': `tags: [${'1,'.repeat(2e6)}]` })],
  ['YAML nesting', /limit of 32 levels/, () => ({ 'a.yaml': '['.repeat(1e6) })],
  ['JSON nesting', /limit of 32 levels/, () => ({ 'a.json': '{"a":'.repeat(5e5) })],
  [
    'nesting by aliases',
    /limit of 32 levels/,
    () => ({ 'a.yaml': `a0: &a0 1\n${lines(99, (k) => `a${k + 1}: &a${k + 1} [*a${k}]`)}` }),
  ],
  ['YAML aliases', /limit of 10,000 aliases/, () => ({ 'a.yaml': `id: &a a\ntags: [${'*a, '.repeat(1e5)}]` })],
  [
    'aliases that multiply',
    /limit of 500,000 keys/,
    () => ({ 'a.yaml': `a0: &a0 1\n${lines(20, (k) => `a${k + 1}: &a${k + 1} [${`*a${k}, `.repeat(9)}]`)}` }),
  ],
  ['CSV rows', /limit of 250,000 rows/, () => ({ 'a.csv': `${header}\n${'a,6,2,1,1,4\n'.repeat(1e6)}` })],
  ['CSV columns', /limit of 1,000 columns/, () => ({ 'a.csv': header + ','.repeat(1e6) })],
  ['CSV cells', /limit of 10,000,000 cells/, () => ({ 'a.csv': `${header}\n${`${','.repeat(999)}\n`.repeat(2e4)}` })],
  ['CSV cell size', /limit of 1 MiB in one/, () => ({ 'a.csv': `${header}\n${'a'.repeat(3e6)}` })],
  ['XLSX cell size', /limit of 1 MiB in one/, () => ({ 'a.xlsx': workbook(sheetXml([['a'.repeat(3e6)]])) })],
  ['XLSX rows', /limit of 250,000 rows/, () => ({ 'a.xlsx': workbook(cellAt('A1048576')) })],
  ['XLSX columns', /limit of 1,000 columns/, () => ({ 'a.xlsx': workbook(cellAt('XFD1')) })],
  [
    'XLSX cells',
    /limit of 10,000,000 cells/,
    () => ({ 'a.xlsx': workbook(`<worksheet>${lines(2e4, (k) => `<c r="ALL${k + 1}"><v>1</v></c>`)}</worksheet>`) }),
  ],
  ['XML nesting', /limit of 32 levels/, () => ({ 'a.xlsx': workbook('<a>'.repeat(1e5)) })],
  ['unzipped size', /limit of 400 MiB unzipped/, () => ({ 'a.xlsx': declaring(2 ** 31, sheetXml([['id']])) })],
  ['false zip size', /too many bytes/, () => ({ 'a.xlsx': declaring(1000, `<a>${' '.repeat(2e6)}</a>`) })],
  [
    'spans',
    /spans has 20000 items, but must have at most/,
    () => ({ 'a.yaml': bridge(`[${`${span},`.repeat(2e4)}]`) }),
  ],
  [
    'voussoirs',
    /voussoirs is 1000000000, but must be at most/,
    () => ({ 'a.yaml': bridge(`[${span.replace('}', ', voussoirs: 1e9 }')}]`) }),
  ],
  ['triangles', /over 200,?000 elements/, () => ({ 'a.yaml': meshed, 'a.msh': strip(210_000) })],
];

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'number' ? '' : content);
    if (typeof content === 'number') truncateSync(join(folder, name), content);
  }
}
