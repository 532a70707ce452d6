import { limits } from '../dist/readers/limits.js';
import { targets } from '../dist/readers/registers/columns/column-names.js';
import { synonyms } from '../dist/readers/registers/columns/synonyms.js';
import { plausibleRanges } from '../dist/readers/values/plausibility.js';
import { dimensions, symbolsOf } from '../dist/readers/values/units.js';
import { fileSchemas, strictJsonSchema } from './json-schemas.mjs';

const titles = {
  bridge: 'Bridge file',
  portfolio: 'Portfolio file',
  vehicle: 'Vehicle file',
  basis: 'Basis file',
  meshed: 'Meshed model file',
};

const limitMeanings = {
  fileBytes: 'Size of any file',
  documentBytes: 'Size of a YAML or JSON file',
  documentValues: 'Keys and values in a YAML or JSON file, with aliases expanded',
  nesting: 'Levels of nesting, in YAML, JSON or the XML of a workbook',
  yamlAliases: 'Aliases in a YAML file',
  unzippedBytes: 'Size of a workbook, unzipped',
  rows: 'Rows of a sheet',
  columns: 'Columns of a sheet',
  cells: 'Cells of a register',
  cellBytes: 'Size of one cell of a workbook, or of one row of a text file',
  triangles: 'Triangles or quadrilaterals of a mesh',
  idLength: 'Characters of an id',
};

export const code = (text) => `\`${text}\``;
const figure = (number) => number.toLocaleString('en', { maximumFractionDigits: 6 });
export const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

const branchesOf = (node) => (node.anyOf ?? node.oneOf)?.flatMap(branchesOf) ?? [node];

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  const bounds = { '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '<': exclusiveMaximum };
  const stated = Object.entries(bounds).filter(([, bound]) => Math.abs(bound) < Number.MAX_SAFE_INTEGER);
  return stated.map(([sign, bound]) => ` ${sign} ${figure(bound)}`).join(',');
}

function accepted(node) {
  const each = branchesOf(node).map((branch) => {
    const { type, items, maxItems } = branch;
    if (branch.enum || 'const' in branch) return (branch.enum ?? [branch.const]).map(code).join(', ');
    if (type === 'array') {
      const of = items?.type && items.type !== 'object' ? `: ${accepted(items)}` : '';
      return `list${maxItems ? ` of up to ${figure(maxItems)}` : ''}${of}`;
    }
    const names = { object: 'mapping', string: 'text', integer: 'whole number', boolean: 'true or false' };
    return (names[type] ?? type) + rangeOf(branch);
  });
  return [...new Set(each)].join('; or ');
}

/** The rows of a mapping's fields. A mapping that is described elsewhere is referred to, and not repeated. */
function* rowsOf(mapping, prefix, described) {
  for (const [key, field] of Object.entries(mapping.properties)) {
    const path = prefix + key;
    const branches = branchesOf(field);
    const inner = [
      ...branches.map((node) => [node, `${path}.`]),
      ...branches.flatMap(({ items }) => branchesOf(items ?? {})).map((node) => [node, `${path}.N.`]),
      ...branches.map(({ additionalProperties }) => [additionalProperties ?? {}, `${path}.NAME.`]),
    ].filter(([node]) => node.properties && key !== 'scenarios');
    const elsewhere = inner.map(([node]) => described.get(signature(node))).find(Boolean);
    const meaning = [field.description, elsewhere && `Its fields are those of ${elsewhere}.`].filter(Boolean).join(' ');
    const stated =
      'default' in field && JSON.stringify(field.default) !== '{}'
        ? code(JSON.stringify(field.default).replaceAll('"', ''))
        : '';
    yield [code(path), accepted(field), mapping.required?.includes(key) ? 'required' : stated, meaning];
    for (const [node, start] of elsewhere ? [] : inner) {
      described.set(signature(node), code(start.slice(0, -1)));
      yield* rowsOf(node, start, described);
    }
  }
}

const signature = ({ properties }) => JSON.stringify(properties);

function fileSections() {
  const schemas = Object.keys(titles).map((name) => [titles[name], strictJsonSchema(fileSchemas[name])]);
  const described = new Map(schemas.map(([title, schema]) => [signature(schema), `a ${title.toLowerCase()}`]));
  return schemas.map(
    ([title, schema]) =>
      `## ${title}\n\n${table(['Field', 'Value', 'Default', 'Meaning'], [...rowsOf(schema, '', described)])}`,
  );
}

export function fieldReference() {
  const columns = targets.map(({ name, path }) => [
    code(name),
    path.length > 0 ? code(path.map((step) => (typeof step === 'number' ? 'N' : step)).join('.')) : '',
    (synonyms[name] ?? []).join(', '),
  ]);
  const ranges = plausibleRanges.map(({ field, range }) => [code(field), range.map(figure).join(' to ')]);
  const sizes = Object.entries(limits).map(([name, limit]) => [
    limitMeanings[name],
    name.endsWith('Bytes') ? `${limit / 2 ** 20} MiB` : figure(limit),
  ]);
  const sections = [
    '# Field reference',
    'Generated from the schemas by `npm run reference`. In a path, `N` is a place in a list, counted from 0, and `NAME` is a name\n' +
      'of your choice. A [portfolio file](registers.md#the-portfolio-file) may give a field that is required.',
    ...fileSections(),
    '## Register columns',
    'Letter case, spacing and the unit are free. Any other field is reached by its dotted path.',
    table(['Column', 'Field', 'Also headed'], columns),
    '## Units',
    table(
      ['Quantity', 'Units'],
      dimensions.map((dimension) => [dimension, symbolsOf(dimension).join(', ')]),
    ),
    '## Plausible values',
    'A value above 0 and outside its range is refused, unless the portfolio file sets `allow_unusual_values`.',
    table(['Field', 'Range'], ranges),
    '## Limits',
    'The limits on spans, voussoirs, loads and the like are in the tables of fields.',
    table(['What', 'At most'], sizes),
  ];
  return `${sections.join('\n\n')}\n`;
}
