import { atLine } from '../file-element.js';
import type { Deck } from './deck.js';

const INFERRED =
  'The cards of a shell are read as those of a plane deck, with a third coordinate: load code 1 is a force on each unit of volume, and degrees of freedom 1 to 3 are movements along x, y and z.';

/** Refuses what is read only for plane elements. */
export function checkShellDeck({ nodes, elements, thicknesses, fixed, increments, notes }: Deck): void {
  const refuse = (cards: readonly { line: number }[], what: string): void => {
    if (cards.length > 0) throw atLine(cards[0].line, what);
  };
  const thick = new Set(thicknesses.flatMap(({ ids }) => ids));
  refuse(
    nodes.filter(({ values }) => values.length < 3),
    'A node of a shell needs three coordinates. Add z.',
  );
  refuse(
    elements.filter(({ id }) => !thick.has(id)),
    'This shell has no thickness. Add it under GEOMETRY.',
  );
  refuse(
    thicknesses.filter(({ values }) => values.some((value) => value !== values[0] && value !== 0)),
    'GEOMETRY: an element of a shell is read with one thickness. Give one.',
  );
  refuse(
    [...fixed.filter(({ values }) => values[1] !== 0), ...increments.flatMap((one) => one.fixed ?? [])],
    'The supports of a shell cannot move or change. Hold them at 0, before END OPTION.',
  );
  for (const { distributed, points, temperatures } of increments) {
    refuse(
      distributed.filter(({ values }) => values[0] !== 1),
      'On a shell only load code 1 is read. Use it, or POINT LOADS.',
    );
    refuse(
      points.filter(({ values }) => values.slice(3).some(Boolean)),
      'Moments on a shell are not read. Give forces alone.',
    );
    refuse(temperatures, 'Heat on a shell is not read. Remove it.');
  }
  notes.add(INFERRED);
}

/** By the id of each held corner, how it is held: as in `xy`, or `xyz and clamped`. */
export function shellHolds({ elements, fixed }: Deck): Map<number, string> {
  // A middle node of a thin shell turns about its side.
  const endsOf = new Map(
    elements.flatMap(({ nodes }) =>
      nodes.slice(4).map((middle, k) => [middle, [nodes[k], nodes[(k + 1) % 4]]] as const),
    ),
  );
  const held = new Map<number, { line: number; freedoms: Set<number> }>();
  for (const { line, ids, values } of fixed)
    for (const id of ids)
      for (const corner of endsOf.get(id) ?? [id]) {
        const { freedoms } = held.get(corner) ?? { freedoms: new Set<number>() };
        for (const freedom of endsOf.has(id) ? [3, 4, 5] : [values[0]]) freedoms.add(freedom);
        held.set(corner, { line, freedoms });
      }
  return new Map(
    [...held].map(([id, { line, freedoms }]) => {
      const axes = [...'xyz'].filter((_, axis) => freedoms.has(axis)).join('');
      const turns = freedoms.size - axes.length;
      if (axes === '' || turns % 3 !== 0)
        throw atLine(
          line,
          `Node ${id} is held against some turns only, or against no movement. Hold a movement, and all its turns or none.`,
        );
      return [id, turns > 0 ? `${axes} and clamped` : axes];
    }),
  );
}
