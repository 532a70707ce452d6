import { describe, expect, test } from 'vitest';
import { balanceOf, certifyUpper, provesCollapse } from '../../../solver/limit/certify-mechanism.js';
import { certifyLower } from '../../../solver/limit/certify-stresses.js';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { locateGap } from '../../../solver/limit/gap.js';
import { powerOf } from '../../../solver/limit/mechanism.js';
import { MeshBounds } from '../../../solver/limit/mesh-bounds.js';
import { Body, combineLoads } from '../../../solver/mechanics/body.js';
import { referenceProblem } from '../../fixtures/problems.js';

const problem = { ...referenceProblem('prestwood-ideal'), bracket: 0.1 };
const { dead, structure } = problem;
const { bounds, field, mechanism, governing, lower, upper } = findCollapse(problem);
const { live } = governing;
const { body } = bounds;

const changed = (values, k, by) => values.map((value, at) => (at === k ? value + by : value));

describe('a stress field', () => {
  const certify = (candidate, on = body) => certifyLower(on, candidate, dead, live);

  test('is accepted as found', () => {
    expect(certify(field).factor).toBe(lower);
  });

  test.each([
    ['its multiplier is raised by 0.01 %', { factor: field.factor * 1.0001 }],
    ['one stress is 1 kPa out', { stresses: changed(field.stresses, 400, 1) }],
    ['one joint force is 0.1 kN out', { jointForces: changed(field.jointForces, 50, 0.1) }],
    ['one stress is not a number', { stresses: changed(field.stresses, 7, Number.NaN) }],
  ])('is rejected when %s', (_, corruption) => {
    expect(certify({ ...field, ...corruption }).factor).toBe(-Infinity);
  });

  const weaker = (strength) => ({ ...strength, cohesion: 0.99 * strength.cohesion });
  test.each([
    ['fill', { regions: structure.regions.map((region) => ({ ...region, strength: weaker(region.strength) })) }],
    ['masonry', { joints: structure.joints.map((joint) => ({ ...joint, crushing: 0.99 * joint.crushing })) }],
    [
      'extrados',
      { lines: structure.lines.map((line) => ({ ...line, strength: { cohesion: 0, frictionAngle: 0.1 } })) },
    ],
  ])('is rejected, though in equilibrium, by weaker %s', (_, weakened) => {
    const certificate = certify(field, new Body({ ...structure, ...weakened }, body.mesh));
    expect(certificate.equilibriumResidual).toBeLessThan(1e-6);
    expect(certificate.factor).toBe(-Infinity);
  });

  test('cannot hide a false multiplier behind a vast stress in confined fill', () => {
    const vast = field.stresses.map((stress, k) => (k < 9 && k % 3 < 2 ? stress - 1e12 : stress));
    expect(certify({ ...field, stresses: vast, factor: 50 * field.factor }).factor).toBe(-Infinity);
  });

  test('stays below the upper bound when the optimiser overrates the stresses a thousandfold', () => {
    const { conditions } = bounds;
    const misled = new MeshBounds(body, { ...conditions, expectedLoad: 1e3 * conditions.expectedLoad });
    expect(misled.lower(live).factor).toBeLessThan(upper);
  });
});

describe('a mechanism', () => {
  const certify = (candidate) => certifyUpper(balanceOf(candidate, dead), live).factor;
  const fastest = Math.max(...mechanism.controls.map(Math.abs));
  const scaled = (k) => ({
    ...mechanism,
    motions: mechanism.motions.map((v) => k * v),
    controls: mechanism.controls.map((v) => k * v),
  });

  test('gives the same bound at any speed', () => {
    expect(certify(mechanism)).toBe(upper);
    expect(certify(scaled(1e6)) / upper).toBeCloseTo(1, 8);
  });

  test.each([
    ['it runs backwards', scaled(-1)],
    ['one control point strays', { ...mechanism, controls: changed(mechanism.controls, 401, 0.05 * fastest) }],
    ['one block strays', { ...mechanism, motions: changed(mechanism.motions, 60, 0.01 * fastest) }],
    ['one velocity is not a number', { ...mechanism, controls: changed(mechanism.controls, 3, Number.NaN) }],
  ])('is rejected when %s', (_, corrupted) => {
    expect(certify(corrupted)).toBe(Infinity);
  });

  test('proves a collapse only under loads beyond its bound', () => {
    const under = (factor) => provesCollapse(balanceOf(mechanism, combineLoads(dead, factor, live)));
    expect([under(0), under(0.99 * upper), under(1.01 * upper)]).toEqual([false, false, true]);
  });
});

test('the gaps of the triangles and joints are none negative, and sum to the whole gap', () => {
  const { inTriangles, inJoints } = locateGap(field, balanceOf(mechanism, dead));
  const parts = [...inTriangles, ...inJoints].map((gap) => gap / powerOf(mechanism, live));
  expect(Math.min(...parts)).toBeGreaterThan(-1e-6);
  expect(parts.reduce((sum, gap) => sum + gap) / (upper - lower)).toBeCloseTo(1, 4);
});
