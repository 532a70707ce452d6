import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sheetXml, workbook } from '../../bench/workbook.mjs';
import { models, read } from './reading.js';

// Each column has a unit, and headings as people write them: "Group / Name" may be stacked, or run together on one row.
// The reader is not expected to know those that end in a question mark.
const needed = {
  id: ['', 'Ref', 'Structure No', 'Bridge / ID'],
  span_m: ['m', 'Span', 'Clear span', 'Arch / Span', 'Span / Square', 'Geometry / Span'],
  rise_m: ['m', 'Rise', 'Rise / Crown', 'Arch / Rise', 'Rise at crown', 'Geometry / Rise'],
  ring_mm: ['mm', 'Ring thickness', 'Arch / Thickness', 'Ring / Crown', 'Thickness / Ring', 'Thickness', 'Arch / d?'],
  cover_mm: ['mm', 'Cover', 'Fill / Depth', 'Fill / Cover', 'Depth of fill'],
  bridge_width_m: ['m', 'Width', 'Barrel / Width', 'Width / Overall', 'Arch / Width', 'Geometry / Width'],
};
const lowering = {
  crushing_MPa: ['MPa', 'Strength', 'Masonry / Strength', 'Crushing strength', 'Tests / Strength?'],
  basis_condition_factor: ['', 'Condition Factor', 'Condition / Factor', 'Fcm', 'Reduction factor?', 'Condition?'],
  span_count: ['', 'No of spans', 'Spans / Number', '# arches', 'Openings?', 'Arch / Count'],
  quarter_rise_m: ['m', 'Rise / Quarter', 'Rise at 1/4', 'Qtr rise?', 'Quarter point / Rise'],
  mortar_loss_mm: ['mm', 'Mortar loss', 'Mortar / Loss', 'Joints / Depth missing?'],
  skew_deg: ['°', 'Skew', 'Skew / Angle', 'Obliquity?', 'Road / Skew?'],
  material: ['', 'Material', 'Arch / Material', 'Construction'],
};
const decoys = [
  ...['Pier', 'Parapet', 'Abutment', 'Spandrel', 'Wing wall'].flatMap((part) => [
    [`${part} / Thickness`, 'mm', 900],
    [`Thickness / ${part}`, 'mm', 900],
    [`${part} / Height`, 'm', 1.1],
  ]),
  ['Carriageway / Width', 'm', 12],
  ['Width / Between parapets', 'm', 12],
  ['Approach / Span', 'm', 2],
  ['Brick / Strength', 'MPa', 30],
  ['Stone / Crushing strength', 'MPa', 60],
  ['Owner', '', 'County'],
];

const bridge = fc.record({
  span_m: fc.constantFrom(6, 7.5, 9),
  rise_m: fc.constantFrom(1.5, 2),
  ring_mm: fc.constantFrom(340, 450),
  cover_mm: fc.constantFrom(300, 600),
  bridge_width_m: fc.constantFrom(5.5, 8),
  crushing_MPa: fc.constant(2),
  basis_condition_factor: fc.constantFrom(0.6, 0.9),
  span_count: fc.constantFrom(1, 1, 3),
  quarter_rise_m: fc.constant(1.2),
  mortar_loss_mm: fc.constantFrom(0, 30),
  skew_deg: fc.constantFrom(0, 25),
  material: fc.constantFrom('Brick', 'Brick', 'Steel'),
});

const headed = ([field, [unit, ...names]]) =>
  fc.constantFrom(...names).map((name) => ({ field, name: name.replace(/\?$/, ''), unit, isOdd: name.endsWith('?') }));

const layout = fc.record({
  columns: fc
    .tuple(
      fc.tuple(...Object.entries(needed).map(headed)),
      fc.subarray(Object.entries(lowering), { maxLength: 3 }).chain((some) => fc.tuple(...some.map(headed))),
      fc.subarray(decoys, { maxLength: 3 }).map((some) => some.map(([name, unit, value]) => ({ name, unit, value }))),
    )
    .map((groups) => groups.flat())
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length })),
  // Where a heading has no group: on the upper row, as if merged down, or on the lower, perhaps with a blank row between.
  stacked: fc.constantFrom(false, false, 'upper', 'upper', 'lower', 'apart'),
  unitsRow: fc.boolean(),
  title: fc.boolean(),
  summary: fc.constantFrom('', 'Total', 'Average', 'Total (2 bridges)'),
  format: fc.constantFrom('csv', 'xlsx'),
});

function fileOf({ columns, stacked, unitsRow, title, summary, format }, bridges) {
  const parts = columns.map(({ name, unit }) => {
    const words = stacked ? name.split(' / ') : [name.replace('Geometry / ', '').replace(' / ', ' ')];
    return [...words.slice(0, -1), unit && !unitsRow ? `${words.at(-1)} (${unit})` : words.at(-1)];
  });
  // A merged cell has its text in its first column and its first row.
  const upper = parts.map(([text, below], k) => (below && parts[k - 1]?.[1] && parts[k - 1][0] === text ? '' : text));
  const groups = upper.map((text, k) => (parts[k][1] ? text : ''));
  const lowest = parts.map((words) => words.at(-1));
  const headerRows = {
    false: [upper],
    upper: [upper, parts.map(([, below = '']) => below)],
    lower: [groups, lowest],
    apart: [groups, groups.map(() => ''), lowest],
  };
  const row = (values) => columns.map(({ field, value }) => value ?? values[field]);
  const rows = [
    ...(title ? [['Arches of an invented county']] : []),
    ...headerRows[stacked],
    ...(unitsRow ? [columns.map(({ unit }) => unit)] : []),
    ...bridges.map(row),
    ...(summary ? [row({ ...bridges[0], id: summary })] : []),
  ];
  return format === 'csv' ? { 'r.csv': rows.join('\n') } : { 'r.xlsx': workbook(sheetXml(rows), 0) };
}

/** The model from the fields' own names; none for what cannot be assessed as one masonry span. */
async function trueModel(values, columns) {
  const fields = columns.flatMap(({ field }) => field ?? []);
  if (
    (fields.includes('span_count') && values.span_count > 1) ||
    (fields.includes('material') && values.material === 'Steel')
  )
    return undefined;
  return (await models({ 'r.csv': [fields, fields.map((field) => values[field])].join('\n') }))[0];
}

/** Whether anything in a layout could make a careful reader ask. */
const isAmbiguous = ({ columns, stacked }) =>
  // A group may or may not reach over the blanks to its right.
  stacked === 'lower' ||
  stacked === 'apart' ||
  // Half a support cannot be modelled, and a bare "Thickness" may be its neighbour's.
  columns.some(({ name, isOdd }) => isOdd || /Pier|Abutment|^Thickness$/.test(name));

test('any ordinary layout gives the true models, a refusal with its cause, or a doubt', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(layout, bridge, bridge, async (chosen, ...sizes) => {
    const bridges = sizes.map((values, k) => ({ ...values, id: `B${k}` }));
    const entries = await read(fileOf(chosen, bridges));
    expect(entries).toHaveLength(2);
    for (const [k, { model, problems, doubts }] of entries.entries()) {
      const truth = await trueModel(bridges[k], chosen.columns);
      const outcome = model ? (doubts ? 'doubted' : 'read') : 'refused';
      // Refusing everything would be safe, and useless.
      const mustBeRead = truth && !isAmbiguous(chosen);
      if (mustBeRead) expect(outcome).toBe('read');
      seen.add(mustBeRead ? 'plain' : outcome);
      if (!model)
        expect(problems[0].message).toMatch(
          /no column for|rise_m is missing|both give|is no field|number of spans|pier|abutment/,
        );
      else if (!doubts) {
        // Given both its sizes, an abutment is no decoy.
        const abutments = model.abutments.map(() => expect.objectContaining({ height_m: 1.1, thickness_m: 0.9 }));
        expect(model).toEqual({ ...truth, abutments });
      }
    }
  });
  await fc.assert(property, { seed: 14, numRuns: Number(process.env.EXTRADOS_FUZZ_RUNS ?? 250) });
  expect([...seen].sort()).toEqual(['doubted', 'plain', 'read', 'refused']);
});
