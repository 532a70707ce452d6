import { z } from 'zod';
import { type Complain, consistent, positive, signed } from './quantities.js';

const movementSchema = z.strictObject({
  support: z.string().max(40).describe('`left abutment`, `right abutment`, or a pier from the left, as in `pier 1`.'),
  spread_mm: signed(10_000)
    .default(0)
    .describe('Horizontal: away from the arch for an abutment, to the right for a pier.'),
  settlement_mm: signed(10_000).default(0).describe('Downward.'),
  rotation_deg: signed(10).default(0).describe('Anticlockwise, about the middle of its foundation.'),
});

/** What is done to a bridge besides loading it. It changes the stresses, but not the load at collapse. */
export const imposedSchema = z
  .strictObject({
    movements: z.array(movementSchema).max(101).default([]).describe('Of the supports, since the bridge was built.'),
    temperature_C: signed(200).default(0).describe('Rise in the temperature of the masonry; a fall is negative.'),
    expansion_per_C: positive(1e-3).optional().describe("The masonry's coefficient of thermal expansion."),
  })
  .check(
    consistent(({ temperature_C, expansion_per_C }, complain) => {
      if (temperature_C !== 0 && expansion_per_C === undefined)
        complain(['expansion_per_C'], 'is missing. A change of temperature needs it.');
    }),
  );

export type Imposed = z.output<typeof imposedSchema>;

/** From left to right. */
export const supportNames = (spans: number): string[] => [
  'left abutment',
  ...Array.from({ length: spans - 1 }, (_, k) => `pier ${k + 1}`),
  'right abutment',
];

interface Stiff {
  readonly young_MPa?: number;
}

interface ElasticFields {
  readonly analyses: readonly string[];
  readonly spans: readonly unknown[];
  readonly masonry: Stiff;
  readonly fill?: Stiff & { readonly layers: readonly Stiff[] };
  readonly imposed?: Imposed;
}

/** What `service` and `pushover` need of a bridge, and what only they read. */
export function checkElastic({ analyses, spans, masonry, fill, imposed }: ElasticFields, complain: Complain): void {
  const analysis = analyses.find((name) => name === 'service' || name === 'pushover');
  if (!analysis) {
    if (imposed) complain(['imposed'], 'has no effect on collapse. Add `service` to analyses, or remove it.');
    return;
  }
  const needYoung = (path: (string | number)[], part?: Stiff) => {
    if (part && part.young_MPa === undefined) complain([...path, 'young_MPa'], `is missing. \`${analysis}\` needs it.`);
  };
  needYoung(['masonry'], masonry);
  needYoung(['fill'], fill);
  for (const [k, layer] of fill?.layers.entries() ?? []) needYoung(['fill', 'layers', k], layer);

  const names = supportNames(spans.length);
  imposed?.movements.forEach(({ support }, k, all) => {
    const path = ['imposed', 'movements', k, 'support'];
    if (!names.includes(support)) complain(path, `is no support of this bridge. Choose from: ${names.join(', ')}.`);
    else if (all.findIndex((other) => other.support === support) < k) complain(path, 'is moved twice. List it once.');
  });
}
