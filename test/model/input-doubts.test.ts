import { expect, test } from 'vitest';
import { inputDoubtsOf } from '../../model/input-doubts.js';
import { bridgeWith } from '../fixtures/bridges.js';

const stiff = { masonry: { unit_weight_kN_m3: 20, young_MPa: 5000 }, fill: undefined };
const spans = [{ span_m: 8, rise_m: 2, ring_m: 0.5 }];
const still = { support: 'left abutment', spread_mm: 0, settlement_mm: 0, rotation_deg: 0 };
const moving = (movement) => ({ spans, loads: [], imposed: { movements: [still, { ...still, ...movement }] } });
const meshed = (fields) => ({ geometry: {}, dead: [], loads: [], ...fields });
const MOVED = { base: { doubts: expect.stringMatching(/^movement: A support has moved.*$/), accepted: null } };

const doubtsOf = (...given) => Object.fromEntries(inputDoubtsOf(...given));

test.each([
  moving({ spread_mm: -5 }),
  moving({ settlement_mm: 5 }),
  moving({ rotation_deg: 0.1 }),
  meshed({ dead: [{}, { move_x_mm: -5 }] }),
  meshed({ loads: [{ actions: [{}, { move_y_mm: 5 }] }] }),
  meshed({ dead: [{ move_y_mm: { constant: 0, per_x: 1 } }] }),
])('a movement is a doubt: %j', (model) => {
  expect(doubtsOf(model)).toEqual(MOVED);
});

test.each([{ spans }, moving({}), meshed({ dead: [{ move_x_mm: 0 }, { move_y_mm: { constant: 0 } }] })])(
  'no movement is none: %j',
  (model) => {
    expect(doubtsOf(model)).toEqual({});
  },
);

test('a movement is left to the jobs if they follow it under every load', () => {
  const imposed = { movements: [{ ...still, spread_mm: 5 }] };
  const [patch, vehicle] = [{ patch: { force_kN: 1, length_m: 1 } }, { vehicle: 'cs454-3t' }];
  const isDoubted = (loads, analyses = ['ring']) =>
    'base' in doubtsOf(bridgeWith({ imposed, loads, analyses: [...analyses, 'service'], ...stiff }));
  expect([isDoubted([vehicle]), isDoubted([patch], ['ring', 'movement'])]).toEqual([false, false]);
  expect([isDoubted([vehicle, patch]), isDoubted([vehicle], ['movement']), isDoubted([], [])]).toEqual([
    true,
    true,
    true,
  ]);
});

test('only a bridge is told that `movement` would follow it', () => {
  const models = [moving({ spread_mm: 5 }), meshed({ dead: [{ move_x_mm: 5 }] })];
  expect(models.map((model) => doubtsOf(model).base.doubts.includes('`movement`'))).toEqual([true, false]);
});

test('only the doubt that is named is accepted, and its reason is kept', () => {
  for (const model of [moving({ spread_mm: 5 }), meshed({ dead: [{ move_x_mm: 5 }] })]) {
    const accepting = { ...model, accepted: { movement: 'Old.' } };
    expect(doubtsOf(accepting)).toEqual({ base: { doubts: null, accepted: 'movement: Old.' } });
    expect(doubtsOf(accepting, ['Unread.']).base).toEqual({ doubts: 'register: Unread.', accepted: 'movement: Old.' });
  }
});

test('a scenario has doubts of its own', () => {
  const bridge = { spans: [{ span_m: 8, rise_m: 2, ring_m: 0.5 }], masonry: { unit_weight_kN_m3: 20 } };
  expect(doubtsOf({ ...bridge, piers: [], abutments: [], scenarios: { spread: moving({ spread_mm: 5 }) } })).toEqual({
    spread: MOVED.base,
  });
});

test("a scenario keeps the bridge's reason for a movement only if that movement is the same", () => {
  const bridge = {
    masonry: { unit_weight_kN_m3: 20 },
    piers: [],
    abutments: [],
  };
  const further = moving({ spread_mm: 150 });
  const found = doubtsOf({
    ...bridge,
    ...moving({ spread_mm: 2 }),
    accepted: { movement: 'Trivial.', sliding: 'Cored.' },
    scenarios: {
      same: { masonry: { friction: 0.5 } },
      further,
      own: { ...further, accepted: { movement: 'Propped.' } },
    },
  });
  expect(Object.entries(found).flatMap(([scenario, { doubts }]) => (doubts ? scenario : []))).toEqual(['further']);
  expect(found.further.accepted).toBe('sliding: Cored.');
});

test('each cell that an accepted register doubt covers is named', () => {
  expect(
    doubtsOf({ ...moving({ spread_mm: 5 }), accepted: { register: 'Read.', sliding: 'Cored.' } }, ['A1.', 'B1.']).base,
  ).toEqual({
    doubts: MOVED.base.doubts,
    accepted: 'sliding: Cored.\nregister: Read.\nregister: That covers A1.\nregister: That covers B1.',
  });
});

test.each([
  [{ skew_deg: 30 }, false],
  [{ kerb_m: 0.1 }, false],
  [{ spans: { cracks_z_m: [2] } }, false],
  [{ spans: { ring_m: 0.6 } }, true],
])("a scenario with %j keeps the bridge's reason for its barrel: %s", (changed, isKept) => {
  const bridge = bridgeWith({ bridge_width_m: 6, accepted: { barrel: 'Checked in 3D.' }, scenarios: { changed } });
  expect(doubtsOf(bridge).changed?.accepted === 'barrel: Checked in 3D.').toBe(isKept);
});
