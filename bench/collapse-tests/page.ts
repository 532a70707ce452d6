import { ASSUMED_VOUSSOIRS } from '../../model/bridge/span.js';
import { markdownTable } from '../markdown.js';
import { BRACKET_PERCENT, type Method, type Prediction, SHARES } from './predictions.js';
import { type CollapseTest, type Inputs, isDocumented, type Mark } from './tests.js';

const HEADS: Record<Method, string> = {
  ring: '`ring`',
  passive: '`passive`',
  full: '`arch_fill`, full strength',
  shares: '`arch_fill`, shares',
  movement: '`movement`',
  lesser: 'The lesser',
};
const METHODS = Object.keys(HEADS) as Method[];

const COLUMNS: Partial<Record<keyof Inputs, string>> = {
  collapse_kN: 'Test, kN',
  span_m: 'Span',
  rise_m: 'Rise',
  ring_m: 'Ring',
  cover_m: 'Cover',
  width_m: 'Width',
  masonry_kN_m3: 'Masonry, kN/m³',
  crushing_MPa: 'Crushing, MPa',
  fill_kN_m3: 'Fill, kN/m³',
  friction_deg: 'φ, °',
  cohesion_kPa: 'c, kPa',
  strip_m: 'Strip',
  strip_at: 'At',
};

const LETTERS: Record<Mark, string> = { seen: 'S', 'second-hand': 'H', recalled: 'R', assumed: 'A' };

/** The coefficient of variation is that of a sample, with n - 1. */
export function statistics(ratios: readonly number[]): { mean: number; variation: number; over: number } {
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  const mean = sum(ratios) / ratios.length;
  const variance = sum(ratios.map((ratio) => (ratio - mean) ** 2)) / (ratios.length - 1);
  return { mean, variation: Math.sqrt(variance) / mean, over: ratios.filter((ratio) => ratio > 1).length };
}

const ratiosBy = (rows: readonly Prediction[], method: Method): number[] => rows.map(({ ratios }) => ratios[method]);
const shown = (ratio: number): string => (ratio > 1 ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2));
const marked = ({ inputs, marks }: CollapseTest, name: string): string =>
  name in marks ? `${inputs[name as keyof Inputs]} ${LETTERS[marks[name]]}` : '';

/** The README's two lines. */
export function limit(rows: readonly Prediction[]): string {
  const documented = rows.filter(isDocumented);
  const rest = rows.filter((row) => !isDocumented(row));
  const range = (method: Method): string =>
    [Math.min, Math.max].map((end) => end(...ratiosBy(documented, method)).toFixed(2)).join(' to ');
  const others = ratiosBy(rest, 'lesser');
  return (
    `- **The fill can flatter, and [the evidence](docs/validation.md#bridges-loaded-to-collapse) is weak.** In ${documented.length} documented ` +
    `tests its full strength gives ${range('full')} of the collapse load,\n  and the shipped method, unfactored, ${range('lesser')}. ` +
    `Of ${rest.length} more, with recalled inputs, it overpredicts ${statistics(others).over}; the worst gives ${Math.max(...others).toFixed(2)}.`
  );
}

export const page = (rows: readonly Prediction[]): string =>
  [results, summary, overpredicted, bonds, provenance].flatMap((part) => part(rows)).join('\n\n');

function results(rows: readonly Prediction[]): string[] {
  const wide = rows.filter(({ bracket_percent }) => bracket_percent > BRACKET_PERCENT);
  const reached = wide.map(({ id, bracket_percent }) => ` On ${id} it reached only ±${bracket_percent.toFixed(1)} %.`);
  return [
    markdownTable(
      ['Case', 'What it was', 'Test, kN', ...Object.values(HEADS)],
      rows.map((row) => [
        `${row.id}${isDocumented(row) ? ' †' : ''}`,
        row.about,
        marked(row, 'collapse_kN'),
        ...METHODS.map((method) => shown(row.ratios[method])),
      ]),
    ),
    '† Documented: its collapse load, span, rise and ring were seen (S) or second-hand (H), and not recalled (R).\n' +
      `The shares are ${SHARES.fill_strength_share} of tan φ and ${SHARES.fill_cohesion_share} of the cohesion; \`movement\` takes only the second.\n` +
      `\`arch_fill\` is solved to ±${BRACKET_PERCENT} %, so its model may carry about ${2 * BRACKET_PERCENT} % more than is shown.${reached.join('')}`,
  ];
}

function summary(rows: readonly Prediction[]): string[] {
  const linesOf = (name: string, group: readonly Prediction[]): string[][] => {
    const found = METHODS.map((method) => statistics(ratiosBy(group, method)));
    return [
      [name, 'Mean', ...found.map(({ mean }) => mean.toFixed(2))],
      ['', 'Coefficient of variation', ...found.map(({ variation }) => variation.toFixed(2))],
      ['', 'Overpredicted', ...found.map(({ over }) => String(over))],
    ];
  };
  const documented = rows.filter(isDocumented);
  const lines = [...linesOf(`The ${documented.length} documented`, documented), ...linesOf(`All ${rows.length}`, rows)];
  return [
    markdownTable(['Tests', 'Statistic', ...Object.values(HEADS)], lines),
    'The documented tests leave out bolton-5-3 and salford-clay. Their mean is lowered by upc-ba1, whose spandrels and ties are not modelled.',
  ];
}

function overpredicted(rows: readonly Prediction[]): string[] {
  const items = rows.flatMap(({ id, ratios, overpredicted = 'The cause is not known.' }) =>
    METHODS.some((method) => method !== 'full' && ratios[method] > 1) ? `- **${id}.** ${overpredicted}` : [],
  );
  return [
    '### Where they overpredict',
    'At full strength, `arch_fill` counts all of the passive resistance of the fill, which takes more movement than a ring\n' +
      'survives. These tests are overpredicted by other methods too. The causes are our reading, and are not proven.',
    items.join('\n'),
  ];
}

function bonds(rows: readonly Prediction[]): string[] {
  const lines = rows.flatMap(({ id, ratios, bond }) =>
    bond ? [[id, shown(ratios.shares), bond.shear_kPa.toFixed(0), `${shown(bond.lower)} to ${shown(bond.upper)}`]] : [],
  );
  return [
    '### Rings that may part',
    'A rating of bonded rings also gives the shear on the bond at its collapse load, and `factor_separated_lower` and\n' +
      '`factor_separated_upper`. These are by `arch_fill` with its shares.',
    markdownTable(['Case', 'Bonded', '`bond_shear_kPa`', 'Separated'], lines),
    'bolton-5-3 fell between its separated and its bonded prediction. The columns show what is at stake, but not whether\n' +
      'the bond will hold: they are the same in kN for bolton-5-1, which carried more than either. They warn, and change no verdict.',
  ];
}

function provenance(rows: readonly Prediction[]): string[] {
  const lines = rows.map((row) => {
    const others = Object.keys(row.inputs).filter((name) => !(name in COLUMNS));
    const listed = others.map((name) => `${name} ${marked(row, name)}`).join(', ');
    return [row.id, ...Object.keys(COLUMNS).map((name) => marked(row, name)), listed];
  });
  return [
    '### Their inputs',
    'S is seen, H second-hand, R recalled and unverified, and A assumed. [The bibliography](bibliography.md#tests-to-collapse)\n' +
      'gives the sources. Lengths are in metres. The load is a strip across the whole width, at the stated share of the span.\n' +
      `Bolton's voussoirs are assumed to be courses of about 75 mm; where none are listed, ${ASSUMED_VOUSSOIRS} are assumed.`,
    markdownTable(['Case', ...Object.values(COLUMNS), 'Others'], lines),
  ];
}
