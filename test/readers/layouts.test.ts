import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sheetXml, workbook } from '../../bench/workbook.mjs';
import { models, read } from './reading.js';

// Each column has a unit, and headings as people write them: "Group / Name" may be stacked, or run together on one row.
// Some are headings that the reader does not know.
const needed = {
  id: ['', 'Ref', 'Structure No', 'Bridge / ID'],
  span_m: ['m', 'Span', 'Clear span', 'Arch / Span', 'Span / Square', 'Geometry / Span'],
  rise_m: ['m', 'Rise', 'Rise / Crown', 'Arch / Rise', 'Rise at crown', 'Geometry / Rise'],
  ring_mm: ['mm', 'Ring thickness', 'Arch / Thickness', 'Ring / Crown', 'Thickness / Ring', 'Thickness', 'Arch / d'],
  cover_mm: ['mm', 'Cover', 'Fill / Depth', 'Fill / Cover', 'Depth of fill'],
  bridge_width_m: ['m', 'Width', 'Barrel / Width', 'Width / Overall', 'Arch / Width', 'Geometry / Width'],
};
const lowering = {
  crushing_MPa: ['MPa', 'Strength', 'Masonry / Strength', 'Crushing strength', 'Tests / Strength'],
  basis_condition_factor: ['', 'Condition Factor', 'Condition / Factor', 'Fcm', 'Reduction factor', 'Condition'],
  span_count: ['', 'No of spans', 'Spans / Number', '# arches', 'Openings', 'Arch / Count'],
  quarter_rise_m: ['m', 'Rise / Quarter', 'Rise at 1/4', 'Qtr rise', 'Quarter point / Rise'],
  mortar_loss_mm: ['mm', 'Mortar loss', 'Mortar / Loss', 'Joints / Depth missing'],
  skew_deg: ['°', 'Skew', 'Skew / Angle', 'Obliquity', 'Road / Skew'],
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

const headed = ([field, [unit, ...names]]) => fc.constantFrom(...names).map((name) => ({ field, name, unit }));

const layout = fc.record({
  columns: fc
    .tuple(
      fc.tuple(...Object.entries(needed).map(headed)),
      fc.subarray(Object.entries(lowering), { maxLength: 3 }).chain((some) => fc.tuple(...some.map(headed))),
      fc.subarray(decoys, { maxLength: 3 }).map((some) => some.map(([name, unit, value]) => ({ name, unit, value }))),
    )
    .map((groups) => groups.flat())
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length })),
  stacked: fc.boolean(),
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
  const row = (values) => columns.map(({ field, value }) => value ?? values[field]);
  const rows = [
    ...(title ? [['Arches of an invented county']] : []),
    upper,
    ...(stacked ? [parts.map(([, below = '']) => below)] : []),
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

test('any ordinary layout gives the true models, a refusal with its cause, or a doubt', async () => {
  const outcomes = { true: 0, refused: 0, doubted: 0 };
  const property = fc.asyncProperty(layout, bridge, bridge, async (chosen, ...sizes) => {
    const bridges = sizes.map((values, k) => ({ ...values, id: `B${k}` }));
    const entries = await read(fileOf(chosen, bridges));
    expect(entries).toHaveLength(2);
    for (const [k, { model, problems, doubts }] of entries.entries()) {
      outcomes[model ? (doubts ? 'doubted' : 'true') : 'refused']++;
      if (!model)
        expect(problems[0].message).toMatch(
          /no column for|rise_m is missing|both give|is no field|number of spans|pier|abutment/,
        );
      else if (!doubts) {
        // Given both its sizes, an abutment is no decoy.
        const abutments = model.abutments.map(() => expect.objectContaining({ height_m: 1.1, thickness_m: 0.9 }));
        expect(model).toEqual({ ...(await trueModel(bridges[k], chosen.columns)), abutments });
      }
    }
  });
  await fc.assert(property, { seed: 14, numRuns: Number(process.env.EXTRADOS_FUZZ_RUNS ?? 250) });
  // Refusing everything would be safe, and useless.
  expect(outcomes.true).toBeGreaterThan(outcomes.refused / 2);
  expect(outcomes.doubted).toBeGreaterThan(0);
});
