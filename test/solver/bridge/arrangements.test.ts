import { describe, expect, test } from 'vitest';
import { arrangementsOf, laneOf, middleOf, UNFACTORED, withAxles } from '../../../solver/bridge/arrangements.js';

/** A span of 8 m from `x`, whose extrados reaches 0.5 m beyond each springing. */
const arch = (number, x) => ({
  number,
  origin: [x, 0],
  span: { span_m: 8 },
  sections: [-0.5, 4, 8.5].map((along) => ({ outer: [x + along, 0] })),
});

function arranged(traffic, { factors, spans = 1, walls = [], mirrors = false } = {}) {
  const arches = [arch(0, 0), arch(1, 10)].slice(0, spans);
  const elevation = { arches, deck: [arches[0].sections[0].outer, arches.at(-1).sections[2].outer] };
  const roadway = {
    elevation,
    walls: walls.map((side) => ({ side, x: side === 'left' ? -1 : 9 })),
    extent: [-3, 11],
    mirrors,
  };
  return arrangementsOf(roadway, { leftOff: 'lane', ...traffic }, { ...UNFACTORED, ...factors });
}

/** Axles 1 m apart, unless their offsets are given. */
const moving = (forces, { offsets = [...forces.keys()], lift_off } = {}) => ({
  sets: [
    { name: 'set', lift_off, axles: forces.map((force_kN, k) => ({ force_kN, offset_m: offsets[k], length_m: 0.3 })) },
  ],
});
const fixed = (...set) => ({ ...moving(...set), x_m: 2 });

const forcesOf = (all) => all.map(({ axles }) => axles.map(({ force_kN }) => force_kN).join(' '));
const namesOf = (all) => all.map(({ name }) => name);
const critical = { impact_factor: 2, impact_on: 'critical_axle' };

test.each([
  [[10, 20], {}, ['10 20']],
  [[10, 20], { live_factor: 1.5, impact_factor: 2 }, ['30 60']],
  [[10, 20], { live_factor: 1.5, impact_factor: 2, impact_on: 'whole_load' }, ['30 60']],
  [[10, 20], { live_factor: 1.5, ...critical }, ['30 30', '15 60']],
  [[10, 20], { ...critical, impact_factor: 1 }, ['10 20']],
  [[10], critical, ['20']],
])('axles of %j with %j are tried as %j', (forces, factors, expected) => {
  expect(forcesOf(arranged(fixed(forces), { factors }))).toEqual(expected);
});

// A level set is left out only if it is a mean of the others.
test.each([
  [[1.5, 0.5], {}, ['15 5', '5 15']],
  [[1.5, 0.5], critical, ['30 5', '5 30']],
  [[1.5, 1, 0.5], critical, ['30 10 5', '5 10 30', '10 20 10']],
  [[1.2, 0.5], {}, ['12 5', '5 12', '10 10']],
  [[1.5, 0.8, 0.5], {}, ['15 8 5', '5 8 15', '10 10 10']],
  [[1, 1], critical, ['20 10', '10 20', '20 10', '10 20', '20 10', '10 20']],
  [[1.5, 1.5, 0.5, 0.5], {}, ['15 15 5 5', '5 5 15 15', '10 10 10 10']],
  [[1.5, 1.5, 0], critical, ['30 15 0', '15 30 0', '0 30 15', '0 15 30', '20 10 10', '10 20 10', '10 10 20']],
])('axles of 10 kN that lift off by %j, with %j, are tried as %j', (lift_off, factors, expected) => {
  const forces = lift_off.map(() => 10);
  expect(forcesOf(arranged(fixed(forces, { lift_off }), { factors }))).toEqual(expected);
});

test('an arrangement is named for the axle that has the impact, or that gains', () => {
  const traffic = fixed([10, 10], { lift_off: [1.5, 0.5] });
  expect(namesOf(arranged(traffic))).toEqual(['set, lift-off onto axle 1', 'set, lift-off onto axle 2']);
  expect(arranged(traffic, { factors: critical })[1].name).toBe('set, lift-off, impact on axle 2');
  expect(namesOf(arranged(fixed([10]), { factors: critical }))).toEqual(['set']);
});

describe('a moving load', () => {
  test.each([
    ['crosses both ways', [10, 20], [1, 3], false, ['set', 'set, reversed']],
    ['crosses one way if the bridge is symmetric', [10, 20], [1, 3], true, ['set']],
    ['crosses one way if it is symmetric itself', [10, 20, 10], [1, 3, 5], false, ['set']],
    ['crosses both ways if only its spacing is uneven', [10, 10, 10], [1, 2, 5], false, ['set', 'set, reversed']],
  ])('%s', (_, forces, offsets, mirrors, names) => {
    expect(namesOf(arranged(moving(forces, { offsets }), { mirrors }))).toEqual(names);
  });

  test('is reversed about its position', () => {
    const [, { axles }] = arranged(moving([10, 20], { offsets: [1, 4] }));
    expect(axles).toMatchObject([
      { force_kN: 10, offset_m: -1, length_m: 0.3 },
      { force_kN: 20, offset_m: -4, length_m: 0.3 },
    ]);
    expect(middleOf(axles)).toBe(-2.5);
  });

  test('is tried with each of its sets', () => {
    const sets = [[10], [20]].flatMap((forces) => moving(forces).sets);
    expect(forcesOf(arranged({ sets }, { mirrors: true }))).toEqual(['10', '20']);
  });
});

test('a fixed load loses no arrangement to symmetry', () => {
  expect(forcesOf(arranged(fixed([10, 10]), { factors: critical, mirrors: true }))).toEqual(['20 10', '10 20']);
});

describe('traffic behind abutments', () => {
  const pressed = (all) => all.map(({ pressesOn }) => pressesOn?.join(' and '));
  const walls = ['left', 'right'];

  test('presses on either, on both, or on neither', () => {
    expect(pressed(arranged(moving([10]), { walls }))).toEqual(['left', 'right', 'left and right', undefined]);
    expect(pressed(arranged(fixed([10]), { walls: ['right'] }))).toEqual(['right', undefined]);
  });

  test('presses on either in one direction, even if the bridge is symmetric', () => {
    expect(pressed(arranged(moving([10]), { walls, mirrors: true }))).toEqual(['left', 'left and right', undefined]);
    expect(pressed(arranged(moving([10, 20]), { walls, mirrors: true }))).toEqual(
      pressed(arranged(fixed([10]), { walls })),
    );
  });
});

describe('a lane load', () => {
  const lane = { force_kN_m: 8 };
  const stretchesOf = (all) => all.map((one) => one.lane?.stretches.flat().join(' to '));
  const onFirstSpan = ['-0.5 to 4', '2 to 6', '4 to 8.5', '-0.5 to 8.5'];

  test.each([
    [{}, [undefined, ...onFirstSpan]],
    [{ mirrors: true }, [undefined, '-0.5 to 4', '2 to 6', '-0.5 to 8.5']],
    [{ spans: 2 }, [undefined, ...onFirstSpan, '9.5 to 14', '12 to 16', '14 to 18.5', '9.5 to 18.5', '-0.5 to 18.5']],
    [{ walls: ['left'] }, [undefined, undefined, ...onFirstSpan, '-3 to 11', '-3 to -1']],
    [{ walls: ['right'] }, [undefined, undefined, ...onFirstSpan, '-3 to 11', '9 to 11']],
  ])('on a bridge with %j is tried on %j', (bridge, stretches) => {
    expect(stretchesOf(arranged({ ...moving([10]), lane }, bridge))).toEqual(stretches);
  });

  test('is tried on each half with a fixed vehicle, even if the bridge is symmetric', () => {
    expect(stretchesOf(arranged({ ...fixed([10]), lane }, { mirrors: true }))).toEqual([undefined, ...onFirstSpan]);
  });

  test('is named for where it lies', () => {
    const behind = namesOf(arranged({ ...fixed([10]), lane }, { walls: ['left', 'right'] })).filter((name) =>
      /approach/.test(name),
    );
    expect(behind).toEqual(
      ['left', 'right'].map((side) => `set, pressing on the ${side} abutment, lane load on its approach`),
    );
    expect(namesOf(arranged({ ...fixed([10]), lane }, { spans: 2 })).slice(-2)).toEqual([
      'set, lane load on span 2',
      'set, lane load on every span',
    ]);
  });

  test('is none if the vehicle has none', () => {
    expect(laneOf(fixed([10]), fixed([10]).sets[0], UNFACTORED, [])).toBeUndefined();
  });

  test('covers the whole length if nothing is left off', () => {
    const whole = { ...moving([10, 10]), leftOff: 'nothing' };
    expect(stretchesOf(arranged({ ...whole, lane }))).toEqual(['-3 to 11']);
    expect(namesOf(arranged(whole))).toEqual(['set']);
  });

  test.each([
    ['axles', 12],
    ['whole_load', 24],
  ])('with the impact on the %s is %d kN/m, clear of the vehicle', (impact_on, force_kN_m) => {
    const traffic = { ...fixed([10, 10], { offsets: [1, 3] }), leftOff: 'nothing' };
    const factors = { live_factor: 1.5, impact_factor: 2, impact_on };
    const laneWith = (gap_m) => arranged({ ...traffic, lane: { ...lane, gap_m } }, { factors })[0].lane;
    expect(laneWith(0.5)).toEqual({ stretches: [[-3, 11]], force_kN_m, clear: [0.5, 3.5] });
    expect(laneWith(undefined)).toEqual({ stretches: [[-3, 11]], force_kN_m });
  });
});

describe('a train', () => {
  const train = (...set) => arranged({ ...fixed(...set), leftOff: 'axles' });

  test.each([
    [[10], undefined, ['10']],
    [[10, 20], undefined, ['10 20', '20']],
    [[50, 10, 30, 35, 25], undefined, ['50 10 30 35 25', '50', '30 35', '50 10 30']],
    [[10, 20, 30, 40, 50], undefined, ['10 20 30 40 50', '50', '40 50', '30 40 50']],
    [
      [40, 30, 10, 20],
      [3, 0, 2, 1],
      ['40 30 10 20', '40', '30 20', '40 10 20'],
    ],
  ])('of %j at %j is also tried as its heaviest runs', (forces, offsets, expected) => {
    expect(forcesOf(train(forces, { offsets }))).toEqual(expected);
  });

  test('names the axles that are kept, unless all are', () => {
    const [whole, ...runs] = train([10, 20, 30]);
    expect(namesOf(runs)).toEqual(['set, axle 3 only', 'set, axles 2, 3 only']);
    expect(withAxles(whole, [0, 1, 2])).toEqual(whole);
  });
});
