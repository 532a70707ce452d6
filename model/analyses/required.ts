import { type Analysis, perLoad } from '../analysis.js';
import { decidingRating } from '../bridge/collapse-input.js';
import type { Complain } from '../bridge/quantities.js';
import { numbersOf, type RatingInput, studyInput } from '../bridge/study-input.js';
import type { SolvableInput } from '../bridge/variables.js';
import type { BridgeState } from '../bridge.js';
import { ratingChanges } from './sensitivity.js';

export type RequiredInput = RatingInput & { readonly solve_for: SolvableInput };

export const required: Analysis<RequiredInput> = {
  revision: 1 + ratingChanges,
  needs: ['rating'],
  reads: ['required'],
  ofBridge: perLoad((bridge, load) => ({
    ...studyInput(bridge, load),
    solve_for: bridge.required?.input ?? 'spans.ring_m',
  })),
  checkBridge,
};

function checkBridge(bridge: BridgeState, complain: Complain): void {
  const { required, fill, spans, piers, loads } = bridge;
  const input = required?.input;
  if (!input)
    complain(['required'], 'is missing. Name the input to solve for, as in `required: { input: spans.ring_m }`.');
  else if ((input.startsWith('fill.') && !fill) || (input.startsWith('piers.') && piers.length === 0))
    complain(['required', 'input'], `is ${input}, but this bridge has no ${input.split('.')[0]}. Choose another.`);
  else if (/^spans\.\w+\./.test(input) && !numbersOf({ spans }).has(input))
    complain(
      ['required', 'input'],
      `is ${input}, but no span has that repair. Add it with a first guess, or ask in the scenario that has it.`,
    );
  else if (/^fill\.(friction|cohesion)/.test(input) && loads.some((load) => decidingRating(bridge, load) === 'ring'))
    complain(
      ['required', 'input'],
      `is ${input}, which \`ring\` ignores. Add \`arch_fill\` to analyses, and rest the verdict on it.`,
    );
}
