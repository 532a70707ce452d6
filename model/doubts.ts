import { z } from 'zod';

// A doubt is a known reason why a pass may be false. It holds the pass back until it is settled or accepted.

/** How a column headed "Accepted" says that a doubt is not, or that it is with no word of why. */
const BARE_ANSWERS =
  'n no not non nein none nil null false y yes true na tba tbc tbd to awaiting pending open unknown unchecked rejected';

function isReason(text: string): boolean {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.length > 3 || words.slice(0, 1).some((first) => !BARE_ANSWERS.split(' ').includes(first));
}

const reason = (meaning: string) =>
  z
    .string()
    .trim()
    .min(1)
    .max(2000)
    .refine(isReason, 'is no reason. Say why the pass may stand, or leave it blank to keep the doubt.')
    .optional()
    .describe(meaning);

export const acceptedSchema = z.strictObject({
  sliding: reason('Why it may pass, though it falls short if its joints do not dilate.'),
  voussoirs: reason('Why it may pass, though it falls short with more voussoirs than were assumed.'),
  movement: reason(
    'Why it may pass, though it falls short when its change of shape is followed, or its supports have moved and nothing follows that.',
  ),
  barrel: reason('Why it may pass, though it falls short with its skew, its edge or its longitudinal cracks.'),
  repeated_traffic: reason(
    'Why it may pass, though its joints are not shown to be within the limits on repeated traffic.',
  ),
  crushing: reason('Why it may pass, though only masonry that never crushes is proven to carry the load.'),
  register: reason('Why it may pass, though its register holds something that was not understood.'),
});

/** The doubts that an engineer has looked into, each with the reason why the pass may stand. */
export type Accepted = z.output<typeof acceptedSchema>;

export type DoubtName = keyof Accepted;

export interface Doubt {
  readonly name: DoubtName;
  /** On one line: the cause, and what would settle it. */
  readonly message: string;
}

export const NEVER_CRUSHES: Doubt = {
  name: 'crushing',
  message: 'It carries any multiple of this load only because nothing can crush. Give the masonry its crushing_MPa.',
};

export const acceptedNames = (accepted: Accepted = {}): DoubtName[] =>
  acceptedSchema.keyof().options.filter((name) => accepted[name] !== undefined);

/** As the `doubts` and `accepted` columns of `results` hold them: a line each, as in `sliding: Without dilation...`. */
export const doubtLines = (doubts: readonly Doubt[]): string | null =>
  doubts.map(({ name, message }) => `${name}: ${message.replace(/\s+/g, ' ')}`).join('\n') || null;

export function doubtsIn(lines: string | null | undefined): Doubt[] {
  return (lines?.split('\n') ?? []).map((line) => {
    const colon = line.indexOf(':');
    return { name: line.slice(0, colon) as DoubtName, message: line.slice(colon + 2) };
  });
}
