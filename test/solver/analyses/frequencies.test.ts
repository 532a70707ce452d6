import { expect, test } from 'vitest';
import { elasticInput } from '../../../model/bridge/elastic-input.js';
import { modeDrawing } from '../../../report/drawing/mode-shape.js';
import { sizes } from '../../../report/drawing/scene.js';
import { displacementAt, outlineOf } from '../../../report/geometry.js';
import { massesOf } from '../../../solver/bridge/bridge-masses.js';
import { ElasticBridge } from '../../../solver/bridge/elastic-bridge.js';
import { LoadedBridge } from '../../../solver/bridge/loaded-bridge.js';
import { LeastNorm } from '../../../solver/conic/least-norm.js';
import { STANDARD_GRAVITY } from '../../../solver/elastic/masses.js';
import { naturalModes } from '../../../solver/elastic/natural-modes.js';
import { tangentProgram } from '../../../solver/elastic/tangent.js';
import { Body, NO_LOADS } from '../../../solver/mechanics/body.js';
import { bridgeFile, bridgeWith, oneSpan, plainFill, solve } from '../../fixtures/bridges.js';

const masonry = { unit_weight_kN_m3: 20, young_MPa: 5000 };
const bare = { masonry, fill: undefined, loads: [] };
const fill = { ...plainFill, young_MPa: 100 };
const spread = (spread_mm) => ({ imposed: { movements: [{ support: 'right abutment', spread_mm }] } });

const outcomeOf = (fields) => solve(bridgeFile({ ...bare, ...fields }), 'frequencies');
const frequenciesOf = (fields) => outcomeOf(fields).fields.vibration_modes.map((mode) => mode.frequency_Hz);
const loadedWith = (fields) =>
  new LoadedBridge(elasticInput(bridgeWith({ ...bare, ...fields, analyses: ['frequencies'] })));

/** On the coarsest mesh, under dead load. */
function settled(fields) {
  const loaded = loadedWith(fields);
  const { bridge } = loaded;
  const { model, dead } = loaded.settle(Body.coarse(bridge.structure, bridge.dead), 0);
  const tangent = tangentProgram(model.equilibrium.program, dead, model.sections, model.continuum.contactPoints);
  return { bridge, model, dead, tangent };
}

test('frequencies go with the root of the modulus over the density', () => {
  const stiffer = frequenciesOf({ masonry: { unit_weight_kN_m3: 10, young_MPa: 22_500 } });
  expect(frequenciesOf({}).map((frequency, k) => stiffer[k] / frequency)).toEqual(Array(6).fill(expect.closeTo(3, 5)));
});

test('spreading cracks the ring, and lowers its frequency', () => {
  const [still, some, more] = [0, 1, 5].map((mm) => outcomeOf(spread(mm)).finding);
  expect([still.max_crack_ratio, some.max_crack_ratio > 0.3]).toEqual([0, true]);
  expect(some.first_frequency_Hz).toBeLessThan(0.8 * still.first_frequency_Hz);
  expect(more.first_frequency_Hz).toBeLessThan(0.8 * some.first_frequency_Hz);
});

test('a cracked ring is as flexible in vibration as under a small further load', () => {
  const { bridge, model, dead, tangent } = settled(spread(2));
  const at = bridge.structure.blocks[5].centroid;
  const nudge = model.loading({ ...NO_LOADS, forces: [{ block: 5, at, force: [0, -0.05] }] });
  const work = (displacements) => nudge.forces.reduce((sum, force, row) => sum + force * displacements[row], 0);
  const further = work(model.equilibrium.load(dead, nudge, 1, 'live').displacements) - work(dead.displacements);
  // The static state has whole fibres, and the tangent the crack's own depth.
  expect(work(new LeastNorm(tangent).displacements(nudge.forces)) / further).toBeCloseTo(1, 1);
});

test('a contact that has opened carries nothing, and every other sticks', () => {
  const { model, dead, tangent } = settled({ fill: { ...fill, cohesion_kPa: 50 }, ...spread(20) });
  const { contactPoints, expectedStress } = model.continuum;
  const open = contactPoints.filter((i) => tangent.points[i].compliance[1][1] === 0);
  expect(open.length).toBeGreaterThan(0);
  expect(open).toEqual(contactPoints.filter((i) => dead.stresses[3 * i] > -1e-4 * expectedStress));
});

test('the mass is that of the masonry and of all that lies over it, however far the fill reaches', () => {
  const onTop = { surcharge_kPa: 5, surfacing: { depth_m: 0.2, unit_weight_kN_m3: 23 } };
  const loaded = loadedWith({ fill: { ...fill, ...onTop, reach_m: 20 } });
  const { bridge } = loaded;
  const model = new ElasticBridge(bridge, loaded.evenMesh(), 1000);
  const upward = new Float64Array(2 * model.equilibrium.program.nodeCount).map((_, row) => row % 2);
  const mass = massesOf(bridge, model)
    .weighted(upward)
    .reduce((sum, z) => sum + z * z, 0);
  // The ring lies between radii of 5 and 5.5 m, with sin α = 0.8. The road is 2.7 m above the ends of its extrados.
  const angle = Math.asin(0.8);
  const soil = 8.8 * 2.5 - 5.5 ** 2 * (angle - 0.8 * 0.6);
  const weight = 20 * angle * (5.5 ** 2 - 5 ** 2) + 18 * soil + 8.8 * (5 + 0.2 * 23);
  expect(Math.abs((STANDARD_GRAVITY * mass) / weight - 1)).toBeLessThan(0.02);
});

test('a part that nothing holds gives no modes', () => {
  const { bridge, model, tangent } = settled({});
  for (const { point } of [model.sections[4], model.sections[9]]) tangent.points[point].compliance = undefined;
  expect(naturalModes(tangent, massesOf(bridge, model), 6)).toEqual([]);
});

test('an arch sways in its first mode and bounces in its second, and each is drawn', () => {
  const { fields } = outcomeOf({});
  const [sway, bounce] = fields.vibration_modes;
  expect([sway.mass_y_percent, bounce.mass_x_percent]).toEqual([expect.closeTo(0, 6), expect.closeTo(0, 6)]);
  expect(sway.masonry_energy_percent).toBeCloseTo(100, 9);
  const first = fields.elastic_blocks.map((block, k) => ({ ...block, ...fields.mode_shapes[k] }));
  const movements = first.flatMap((block) => outlineOf(block).map((at) => Math.hypot(...displacementAt(block, at))));
  expect(Math.max(...movements)).toBeCloseTo(1, 5);
  expect(first[4].uy_mm / first[15].uy_mm).toBeCloseTo(-1, 4);
  expect(modeDrawing(fields, sizes.half, 2).source).toContain(`Mode 2, ${bounce.frequency_Hz.toFixed(1)} Hz`);
});

test('a first mode of the fill alone comes with a warning', () => {
  const { finding, fields } = outcomeOf({ fill: { ...fill, young_MPa: 2 }, ...oneSpan({ ring_m: 0.9 }) });
  expect(fields.vibration_modes[0].masonry_energy_percent).toBeLessThan(1);
  expect(finding.warnings).toContain('vibration of the fill');
});

test('an arch that cannot stand has no frequency', () => {
  expect(outcomeOf(oneSpan({ rise_m: 4, ring_m: 0.2 }))).toEqual({
    finding: { status: 'dead_load_unstable', message: expect.stringContaining('mechanism') },
    fields: {},
  });
});
