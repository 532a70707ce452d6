import { expect, test } from 'vitest';
import { revisions } from '../../../model/job.js';
import { findingOf, plainFill, plainSpan } from '../../fixtures/bridges.js';

// Stored results are reused until an analysis's revision rises. If a number here changes, raise the revision in
// model/job.ts, and then pin the new number beside the new revision.

const viaduct = {
  width_m: undefined,
  bridge_width_m: 7,
  spans: [
    { ...plainSpan, shape: 'three_centred', springing_ring_m: 0.7, mortar_loss_m: 0.03 },
    { ...plainSpan, shape: 'surveyed', quarter_rise_m: 1.6, step_m: 0.2 },
  ],
  piers: [{ height_m: 2, thickness_m: 1.8, courses: 3 }],
  backing_m: 0.5,
  fill: { ...plainFill, slope_percent: 2, surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 } },
  loads: [{ vehicle: 'cs454-33t', x_m: 2.5 }],
};

test('ring', () => {
  expect([revisions.ring, findingOf(viaduct).factor_lower]).toEqual([1, expect.closeTo(0.91087, 4)]);
});

test('arch_fill', () => {
  const { factor_lower, factor_upper } = findingOf(viaduct, 'arch_fill');
  const pinned = 1.74;
  expect([revisions.arch_fill, factor_lower <= pinned, pinned <= factor_upper]).toEqual([1, true, true]);
});

test('mexe', () => {
  const mexe = { barrel_factor: 1.2, fill_factor: 0.5, joint_factor: 0.9, condition_factor: 0.8 };
  expect([revisions.mexe, findingOf({ mexe }, 'mexe').mexe_axle_t]).toEqual([1, expect.closeTo(27.25352, 4)]);
});
