import { expect, test, vi } from 'vitest';
import { collapse } from '../../../solver/analyses/collapse.js';

// The input states its own bounds and force, so that only the verdict on a meshed model is under test.
vi.mock('../../../solver/meshed/stages.js', () => ({
  stagesOf: ({ force = 10 }) => ({ plane: { total: () => force }, dead: { forces: 'dead' }, live: { forces: 'live' } }),
}));
vi.mock('../../../solver/meshed/limit-bounds.js', () => ({
  collapseOf: (_plane, _dead, [[, live]], { bounds }) => live === 'live' && bounds,
  outcomeOf: (bounds) => ({ finding: { status: bounds.status ?? 'invalid' }, fields: {} }),
}));

const unlimited = { status: 'no_collapse' };

test.each([
  [{ bounds: { status: 'ok', lower: 1, upper: 1.1 } }, 'pass', null],
  [{ bounds: { status: 'ok', lower: 0.9, upper: 1.1 } }, 'undecided', null],
  [{ bounds: { status: 'ok', lower: 0.8, upper: 0.9 } }, 'fail', null],
  [{ bounds: unlimited }, 'pass', expect.stringMatching(/^crushing: /)],
  [{ bounds: unlimited, accepted: ['movement'] }, 'pass', expect.stringMatching(/^crushing: /)],
  [{ bounds: unlimited, accepted: ['crushing'] }, 'pass', null],
  [{ bounds: unlimited, force: 0 }, 'pass', null],
])('%j is %s by its bounds, with the doubts %j', (input, verdict, doubts) => {
  expect(collapse(input).finding).toMatchObject({ verdict, doubts, required_factor: 1 });
});

test('the collapse load is the bounds times the force', () => {
  const { finding } = collapse({ bounds: { status: 'ok', lower: 2, upper: 3 } });
  expect([finding.collapse_lower_kN, finding.collapse_upper_kN]).toEqual([20, 30]);
});

test('a model that cannot be solved has no verdict', () => {
  expect(collapse({ bounds: 'It has no support.' }).finding).toEqual({ status: 'invalid' });
});
