import { describe, expect, test } from 'vitest';
import { jobsOf } from '../../model/job.js';
import { resultRow } from '../../model/tables/results.js';
import { assessmentsOf } from '../../model/verdict.js';
import { capacityCurve } from '../../report/capacity-curve.js';
import { dispersalOf } from '../../report/drawing/dispersal.js';
import { bridgePage } from '../../report/site/bridge-page.js';
import { listingOf } from '../../report/site/portfolio-page.js';
import { inPlainWords, phraseOf, quantityOf } from '../../report/words.js';
import { solveJob } from '../../solver/solve.js';
import { bridgeWith, oneSpan, plainFill } from '../fixtures/bridges.js';

const manifest = {
  run_id: 'r1',
  started_at: '2030-01-02T03:04',
  versions: { extrados: '0', node: '0', revisions: {} },
};

/** `stored` takes from the fields what an older store would lack. */
function sheetOf(file, { row = {}, stored = (fields) => fields } = {}) {
  const model = bridgeWith({ analyses: ['ring'], ...file });
  const solved = jobsOf(model).map(({ label, job }, k) => {
    const { finding, fields } = solveJob(job);
    return { row: resultRow(label, finding, `job${k}`), fields };
  });
  const assessments = assessmentsOf(solved.map((one) => one.row));
  const bridge = { bridge_id: 'plain', name: null, model_json: JSON.stringify(model), ...row };
  const jobs = new Map(solved.map((one) => [one.row.job_key, stored(one.fields)]));
  const html = bridgePage({ bridge, assessments, jobs, manifest, damaged: [] });
  return { html, bridge, assessments, ...solved[0] };
}

const textOf = (html) => html.replace(/<(script|style|svg)\b.*?<\/\1>/gs, '').replace(/<[^>]*>/g, ' ');

const figureOf = (text) => Number(text.replace('−', '-').replaceAll(',', ''));

/** The headings and the rows of the first table after a heading, as printed. */
function tableAfter(html, heading) {
  const [table] = /<table.*?<\/table>/s.exec(html.slice(html.indexOf(`>${heading}</h`)));
  const cells = (row) => [...row.matchAll(/<t[hd](?: [^>]*)?>(.*?)<\/t[hd]>/g)].map((cell) => textOf(cell[1]).trim());
  return [...table.matchAll(/<tr.*?<\/tr>/g)].map(([row]) => cells(row));
}

const recordsAfter = (html, heading) => {
  const [names, ...rows] = tableAfter(html, heading);
  return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
};

/** Fx, Fy and the moment about the block's own weight, for each block, from the printed figures and the printed rule. */
function imbalances(html) {
  const [names, ...blocks] = tableAfter(html, 'Loads on the blocks');
  const joints = recordsAfter(html, 'Forces on the joints');
  return blocks.map((row) => {
    const own = joints.filter((joint) => [joint.Behind, joint.Ahead].includes(row[0]));
    const [x0, y0] = [figureOf(row[3]), figureOf(own[0].y)];
    const sums = [0, 0, 0];
    const add = (x, y, fx, fy, couple = 0) =>
      [fx, fy, (x - x0) * fy - (y - y0) * fx + couple].forEach((part, k) => {
        sums[k] += part;
      });
    for (const [k, name] of names.entries()) {
      if (name.endsWith('Fy')) add(figureOf(row[k + 1]), 0, 0, figureOf(row[k]));
      if (name.endsWith('couple')) add(0, 0, 0, 0, figureOf(row[k]));
      if (name.endsWith('Fx')) add(0, figureOf(row[k + 1]), figureOf(row[k]), 0);
    }
    for (const joint of own) {
      const [n, v, m] = ['N', 'V', 'M'].map((name) => figureOf(joint[name]) * (joint.Ahead === row[0] ? 1 : -1));
      const angle = (figureOf(joint.θ) * Math.PI) / 180;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      add(figureOf(joint.x), figureOf(joint.y), n * sin + v * cos, v * sin - n * cos, -m);
    }
    return sums;
  });
}

const basis = { based_on: 'cs454', cross_checks: [] };
const lorry = {
  name: 'lorry',
  arrangements: [
    { name: 'bogie', axles: [{ force_kN: 100 }, { force_kN: 60, offset_m: 1.5 }], lift_off: [1.25, 0.75] },
  ],
};
const road = {
  ...oneSpan({ voussoirs: 12 }),
  width_m: undefined,
  bridge_width_m: 9,
  lanes: 2,
  basis,
  loads: [{ vehicle: lorry }],
};
const sheet = sheetOf(road);
const inSoil = sheetOf({ ...oneSpan({ voussoirs: 8 }), analyses: ['arch_fill'], accuracy: { bracket_percent: 10 } });

describe('from the printed figures alone', () => {
  test.each([
    ['under a vehicle', () => sheet],
    ['in soil', () => inSoil],
    [
      'with a saddle, bars and a tie',
      () =>
        sheetOf(
          oneSpan({
            voussoirs: 10,
            saddle: { thickness_m: 0.2, unit_weight_kN_m3: 24, crushing_MPa: 20, bonded: true },
            bars: [{ face: 'intrados', depth_m: 0.05, anchorage_m: 0.5, yield_kN: 50, spacing_m: 0.5 }],
            ties: [{ from_m: 1, to_m: 7, yield_kN: 100, spacing_m: 1 }],
          }),
        ),
    ],
    ['in water, with passive pressure', () => sheetOf({ analyses: ['passive'], water_level_m: 1.2, basis })],
    ['in separated rings', () => sheetOf(oneSpan({ voussoirs: 8, rings: 2, separated: true }))],
    [
      'on a pier, with backing',
      () =>
        sheetOf({
          spans: [0, 1].map(() => ({ span_m: 6, rise_m: 2, ring_m: 0.4, voussoirs: 8 })),
          piers: [{ height_m: 3, thickness_m: 1.5, courses: 2 }],
          backing_m: 0.6,
        }),
    ],
  ])('every block balances %s', (_, make) => {
    const { html, fields } = make();
    const sums = imbalances(html);
    expect(sums).toHaveLength(fields.blocks.length);
    // The lightest block weighs 10 kN.
    expect(Math.max(...sums.flat().map(Math.abs))).toBeLessThan(0.25);
    expect(/<tr class="marked"><td>Sum.*?<\/tr>/.exec(html)[0].match(/[\d.−]+(?=<)/g)).toEqual([
      '0.00',
      '0.00',
      '0.00',
    ]);
  });

  test('the factored axles and the effective width follow from the inputs', () => {
    const axles = recordsAfter(sheet.html, 'Factored load');
    expect(axles.map((axle) => Object.values(axle).slice(3).map(figureOf))).toEqual([
      [100, 1.25, 1.5, 1.8, 337.5],
      [60, 0.75, 1.5, 1, 67.5],
    ]);
    // The extrados is a circle of radius 5.5 m about (4, -3), under a road at 3 m. Chords lie up to 17 mm within it.
    const depths = axles.map((axle) => 6 - Math.sqrt(5.5 ** 2 - (figureOf(axle['x, m']) - 4) ** 2));
    const width = figureOf(/b = ([\d.]+) m/.exec(sheet.html)[1]);
    expect(Math.abs(width - (3.3 + Math.min(...depths) + 2.5) / 2)).toBeLessThan(0.015);
  });

  test('the working of the live load on the block gives the force that the solver applied', () => {
    const [, factor, terms, force] = /spread over: ([\d.]+) × \((.*?)\) = ([\d.]+) kN/.exec(sheet.html);
    const shares = terms.split(' + ').map((term) => term.split(/ . /).map(Number));
    expect(factor * shares.reduce((sum, [axle, on, over]) => sum + (axle * on) / over, 0)).toBeCloseTo(force, 0);
  });
});

test('the working of the fill on a block gives the force that the solver applied', () => {
  const fill = { ...plainFill, surcharge_kPa: 4, surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 } };
  const { html, row } = sheetOf({ ...oneSpan({ voussoirs: 8 }), fill });
  const [, length, depth, force] = /([\d.]+) × \(([\d.]+) × 18 \+ 0.1000 × 23 \+ 4\) × b × 1 = ([\d.]+) kN/.exec(html);
  expect(length * (18 * depth + 2.3 + 4) * row.width_m).toBeCloseTo(force, 1);
});

test('a saddle lies within the cover, has four hinges, and leaves a humped road its gradient', () => {
  const saddle = { thickness_m: 0.2, unit_weight_kN_m3: 24, crushing_MPa: 20, bonded: true };
  const points = [
    [-2, 2.8],
    [4, 3.1],
    [10, 2.8],
  ].map(([x_m, y_m]) => ({ x_m, y_m }));
  const { html } = sheetOf(
    { ...oneSpan({ voussoirs: 10, saddle }), fill: { ...plainFill, cover_m: undefined, road: points } },
    { row: { assumed_json: '["fill.slope_percent", "skew_deg"]' } },
  );
  expect(html).toMatch(/>saddle 0.2<.*>cover 0.6</);
  expect(recordsAfter(html, 'Forces on the joints').filter(({ Moves }) => Moves === 'hinge')).toHaveLength(4);
  expect(html).toContain('taken as none: skew.');
});

test('the first page names the cross-checks that were left out', () => {
  const leftOut = (html) => /Not cross-checked<\/dt><dd>(.*?)</.exec(html)[1];
  expect(leftOut(sheet.html)).toBe('sliding without dilation; the change of shape; the barrel in three dimensions');
  expect(leftOut(sheetOf({ basis: { cross_checks: ['sliding'] } }).html)).toMatch(/^the change of shape; /);
});

test('the certificates are those of the bounds in the headline, where the least is at another position', () => {
  const { html, row, fields } = sheetOf({
    ...road,
    ...oneSpan({ voussoirs: 8 }),
    loads: [{ patch: { force_kN: 100, length_m: 0.3 } }],
    analyses: ['arch_fill'],
    accuracy: { bracket_percent: 10 },
  });
  expect(Math.max(...fields.refinement.map((step) => step.factor_lower))).toBeGreaterThan(1.001 * row.factor_lower);
  const [lower, upper] = recordsAfter(html, 'Certificates');
  expect(figureOf(lower.Rating)).toBeCloseTo(row.factor_lower / 1.2, 3);
  expect(figureOf(upper.Rating)).toBeCloseTo(row.factor_upper / 1.2, 3);
  expect(figureOf(lower.Equilibrium)).toBeLessThan(1e-6);
});

test('the results give the rating, and the first page names the adequacy factor', () => {
  const [rating, adequacy] = [1.2, 1].map((over) =>
    (Math.floor((100 * sheet.row.factor_lower) / over) / 100).toFixed(2),
  );
  expect(recordsAfter(sheet.html, 'Results')[0].Rating).toBe(rating);
  expect(textOf(sheet.html)).toMatch(new RegExp(`suffices\\s+${rating}.*Adequacy factor\\s+${adequacy}: .*RING`, 's'));
});

test('arrows carry the factored load in the elevation, and the load at collapse after it', () => {
  const arrows = (heading) => /<text[^>]*>(\d+) kN/.exec(inSoil.html.slice(inSoil.html.indexOf(`<h2>${heading}`)))[1];
  expect(['Elevation', 'Collapse'].map(arrows)).toEqual(['100', inSoil.row.collapse_lower_kN.toFixed(0)]);
});

test('capacity is symmetric for a symmetric arch under a lopsided vehicle, and least where it governs', () => {
  const factors = capacityCurve(sheet.fields, []).map(([, factor]) => 1 / (factor ?? Infinity));
  for (const [k, work] of factors.entries()) expect(work).toBeCloseTo(factors.at(-1 - k), 6);
  expect(Math.max(...factors) * sheet.row.factor_upper).toBeCloseTo(1, 1);
});

test('a load that is held has no chart of its one position', () => {
  expect(sheet.html).toContain('class="chart"');
  expect(sheetOf({ ...road, loads: [{ vehicle: lorry, x_m: 2 }] }).html).not.toContain('class="chart"');
});

test('dispersal ends on the extrados, and never enters the ring', () => {
  const { fields } = sheetOf({ fill: { ...plainFill, cover_m: 1 }, loads: [{ axles: [{ force_kN: 100 }], x_m: 1 }] });
  const { lines, pressed } = dispersalOf(fields);
  const beyondExtrados = ([x, y]) => Math.hypot(x - 4, y + 3) - 5.5;
  for (const at of [...pressed.flat(), ...lines.map((line) => line.at(-1))])
    expect(beyondExtrados(at)).toBeCloseTo(0, 1);
  expect(Math.min(...lines.flat().map(beyondExtrados))).toBeGreaterThan(-0.01);
  // Spread at 2 to 1 through the depth under its centre.
  expect(pressed[0].at(-1)[0] - pressed[0][0][0]).toBeCloseTo(0.3 + 6.5 - Math.sqrt(5.5 ** 2 - 9), 1);
});

test('the portfolio counts the warnings that the sheet lists, and recalled values take one line', () => {
  const listed = /<ol class="warnings">.*?<\/ol>/s.exec(sheet.html)[0].match(/<li>/g);
  expect(listingOf(sheet.bridge, sheet.assessments, '').row.warnings).toBe(listed.length);
  expect(sheet.html.match(/Recalled, |Check these recalled/g)).toEqual(['Recalled, ']);
});

test('the title block shows what is given, as text, and no key is printed', () => {
  const name = '"</style><b>';
  const assumed_json = JSON.stringify(['masonry.friction', 'skew_deg', 'masonry.poisson', 'loads.0.spread_deg']);
  const { html } = sheetOf({}, { row: { name, client: 'A & B', checked: null, assumed_json } });
  expect(html).toContain('<dt>Client</dt><dd>A &amp; B</dd>');
  expect(html).toContain('<dt>Checked by</dt><dd></dd>');
  expect(html).not.toContain('</style><b>');
  expect(html.match(/<mark>[^<]+ †/g)).toEqual(['<mark>0.6 †']);
  expect(textOf(html)).toMatch(/taken as none: skew\./);
  expect(textOf(sheet.html).match(/\w+_\w+/g)).toBeNull();
});

test('a result that was stored without its working is still reported, and says so', () => {
  const stored = ({ axles, width_rule, block_loads, certificates, ...older }) => older;
  const { html } = sheetOf({ ...road, loads: [{ patch: { force_kN: 100, length_m: 0.3 } }] }, { stored });
  expect(recordsAfter(html, 'Forces on the joints')).toHaveLength(13);
  expect(html).toMatch(/earlier release stored this result without/);
  expect(html).not.toMatch(/NaN|undefined/);
});

test('a key that is not listed is read from its parts', () => {
  expect(phraseOf('repairs.ties.1.bar_spacing_mm')).toBe('bar spacing of tie 2 of the repairs');
  expect(quantityOf('repairs.ties.1.bar_spacing_mm', 150)).toBe('150\u00a0mm');
  expect(inPlainWords('`ring` fails. Give spans.0.ring_m at 0.3, and see `barrel`; the load my_lorry misses.')).toBe(
    'The ring-alone analysis fails. Give ring thickness of span 1 at 0.3\u00a0m, and see the 3D barrel analysis; the load my_lorry misses.',
  );
});
