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

/** What is done to a bridge besides loading it. The limit bounds do not depend on it. */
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

/** Their names. */
export const movedSupports = (imposed: Imposed | undefined): string[] =>
  (imposed?.movements ?? [])
    .filter((move) => move.spread_mm !== 0 || move.settlement_mm !== 0 || move.rotation_deg !== 0)
    .map(({ support }) => support);

export const movesSupports = (imposed: Imposed | undefined): boolean => movedSupports(imposed).length > 0;

/** From left to right. */
export const supportNames = (spans: number): string[] => [
  'left abutment',
  ...Array.from({ length: spans - 1 }, (_, k) => `pier ${k + 1}`),
  'right abutment',
];

export function checkMovements(imposed: Imposed | undefined, spans: number, complain: Complain): void {
  const names = supportNames(spans);
  imposed?.movements.forEach(({ support }, k, all) => {
    const path = ['imposed', 'movements', k, 'support'];
    if (!names.includes(support)) complain(path, `is no support of this bridge. Choose from: ${names.join(', ')}.`);
    else if (all.findIndex((other) => other.support === support) < k) complain(path, 'is moved twice. List it once.');
  });
}
