import { expect, test } from 'vitest';
import { findingOf, oneSpan, plainFill, plainSpan } from '../../fixtures/bridges.js';

const mexe = { barrel_factor: 0.8, fill_factor: 0.7, joint_factor: 0.81, condition_factor: 0.7 };
const worked = { shape: 'surveyed', span_m: 5.23, rise_m: 1.57, quarter_rise_m: 1.373, ring_m: 0.34 };

test('the worked case gives 39.83 t and 11.2 t', () => {
  const finding = findingOf({ spans: [worked], fill: { ...plainFill, cover_m: 0.6 }, mexe }, 'mexe');
  expect(finding.mexe_provisional_t).toBeCloseTo(39.83, 2);
  expect(finding.mexe_axle_t).toBeCloseTo(11.2, 1);
  expect(finding.warnings).toMatch(/deeper than the ring/);
});

test('a flat arch takes its factor from the input, and lost mortar thins the ring', () => {
  const span = { shape: 'parabolic', span_m: 10, rise_m: 1.5, ring_m: 0.55, mortar_loss_m: 0.05 };
  const finding = findingOf({ spans: [span], mexe: { ...mexe, span_rise_factor: 0.72 } }, 'mexe');
  expect(finding.mexe_axle_t).toBeCloseTo((740 / 10 ** 1.3) * 0.72 * 0.75 * 0.81 * 0.7, 6);
});

test.each([
  [{ spans: [plainSpan, plainSpan], piers: [{ height_m: 3, thickness_m: 2 }] }, /single span/],
  [oneSpan({ span_m: 19, rise_m: 5 }), /up to 18 m/],
  [oneSpan({ rings: 2, separated: true }), /separated rings/],
  [oneSpan({ step_m: 0.5 }), /one level/],
  [oneSpan({ rise_m: 1.5 }), /Give mexe.span_rise_factor/],
  [{ mexe: undefined }, /needs its factors/],
])('outside its range there is a reason and no number: %#', (fields, reason) => {
  expect(findingOf({ mexe, ...fields }, 'mexe')).toEqual({ status: 'ok', message: expect.stringMatching(reason) });
});
