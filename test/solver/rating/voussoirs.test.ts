import { expect, test, vi } from 'vitest';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { convergedCapacity } from '../../../solver/rating/voussoirs.js';

// The input states its own upper bounds, so that only the choice of the number of voussoirs is under test.
vi.mock('../../../solver/limit/collapse.js', () => ({ findCollapse: vi.fn() }));
vi.mock('../../../solver/rating/rated-bridge.js', () => ({
  bracketOf: () => 0,
  bridgeOf: (input) => input,
  editedBridge: (input) => input,
}));
vi.mock('../../../solver/rating/capacity.js', () => ({
  capacityOf: ({ status, fabric }) => ({ collapse: { status }, counts: fabric.spans.map((span) => span.voussoirs) }),
  governingLoading: ({ counts }) => ({ foundWith: counts[0] }),
  problemOf: (bridge, loading, _bracket, within) => ({ ...bridge, ...loading, within }),
}));

/**
 * The first span's 40 voussoirs are assumed, and the second's 160 are stated. `ring` and `arch_fill` are the upper bounds
 * with 40, 80, 160 and so on; the last holds for any more. `later` are those of the loading that governs with over 40.
 */
function converged({ rings, status = 'ok', assumedVoussoirs = [0], ...bounds }) {
  findCollapse.mockReset().mockImplementation(({ of, fabric, foundWith }) => {
    const uppers = (foundWith > 40 && bounds.later) || bounds[of];
    const upper = uppers[Math.min(Math.log2(fabric.spans[0].voussoirs / 40), uppers.length - 1)];
    return upper === 'falls' ? { status: 'dead_load_unstable' } : { status: 'ok', upper };
  });
  const spans = [
    { span_m: 8, voussoirs: 40, rings, separated: true, defects: [] },
    { span_m: 4, voussoirs: 160, defects: [] },
  ];
  return convergedCapacity({
    of: bounds.arch_fill ? 'arch_fill' : 'ring',
    status,
    assumedVoussoirs,
    fabric: { spans },
  });
}

const falling = [128, 64, 32, 16, 8, 4];

test.each([
  [{ ring: [100, 99, 98.6] }, 40, undefined],
  [{ ring: [100, 99, 98.4] }, 80, undefined],
  [{ ring: [100, 101, 101.6] }, 80, undefined],
  [{ ring: [100, 90, 80, 79] }, 160, undefined],
  [{ ring: [100, 90], later: [100, 90, 80] }, 160, undefined],
  [{ ring: falling }, 320, 0.25],
  [{ ring: [...falling.slice(0, 5), 'falls'] }, 320, 0],
  [{ ring: [100, 90, undefined] }, 40, undefined],
  // 160 voussoirs in each of 124 rings, and the other span's, are the 20,000 blocks that can be solved.
  [{ ring: falling, rings: 124 }, 80, 0.25],
  [{ ring: falling, rings: 125 }, 40, undefined],
  [{ ring: falling, status: 'not_converged' }, 40, undefined],
  [{ ring: [100], arch_fill: falling }, 40, undefined],
  [{ ring: falling, arch_fill: [100, 90] }, 80, undefined],
])('%j ends with %d voussoirs, and a share of %s for four times as many', (bounds, voussoirs, finerShare) => {
  const found = converged(bounds);
  expect([found.voussoirs, found.counts, found.finerShare]).toEqual([voussoirs, [voussoirs, 160], finerShare]);
});

test('a stated number stands', () => {
  const { voussoirs, counts } = converged({ ring: falling, assumedVoussoirs: [] });
  expect([voussoirs, counts]).toEqual([undefined, [40, 160]]);
});

test('each number is solved once, and the load may shift by a voussoir of the longest span', () => {
  converged({ ring: [100, 90, 80], later: [100] });
  const asked = findCollapse.mock.calls.map(([problem]) => problem).filter(({ foundWith }) => foundWith === 40);
  expect(asked.map(({ fabric }) => fabric.spans[0].voussoirs).sort((a, b) => a - b)).toEqual([40, 80, 160, 320, 640]);
  expect(asked[0].within).toBe(8 / 40);
});
