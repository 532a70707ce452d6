import { UNFACTORED } from '../../bridge/arrangements.js';
import { BarrelPiece } from '../../bridge/barrel-piece.js';
import { BridgeTraffic } from '../../bridge/crossings.js';
import { passiveProps } from '../../bridge/passive.js';
import { Equilibrium, type State } from '../../elastic/equilibrium.js';
import { assumedYoung } from '../../rating/movement-model.js';
import type { BarrelCollapse, SpanBarrel } from '../../rating/span-barrel.js';
import { powerOf } from '../../shell/collapse.js';

/** A piece of a barrel, and its states if both passed their checks. */
export interface PieceInService {
  readonly piece: BarrelPiece;
  readonly states?: { readonly dead: State; readonly loaded: State; readonly reactions: Float64Array };
}

/** Every piece, elastic and with no factors, under the loading that does most to drive the mechanism. */
export function inService(
  span: SpanBarrel,
  { piece: weakest, placement, velocities }: BarrelCollapse,
): PieceInService[] {
  const { slice, across, barrel, traffic } = span;
  const driven = weakest.sectionVelocities(velocities)(weakest.sharesOf(across, placement));
  const live = new BridgeTraffic(slice, traffic, UNFACTORED, true)
    .crossings()
    .flatMap(({ positions, loadsAt, widthAt }) =>
      positions.map((at) => weakest.sectionForces(loadsAt(at), widthAt(at))),
    )
    .reduce((worst, forces) => (powerOf(forces, driven) > powerOf(worst, driven) ? forces : worst));
  const structure = { ...slice.structure, props: passiveProps(slice, barrel.passive, 1) };
  const youngOf = (joint: number): number => {
    const masonry = slice.jointMasonry[joint];
    return (
      1000 *
      (masonry.young_MPa ?? assumedYoung(span.alone.isUncrushable ? { ...masonry, crushing_MPa: undefined } : masonry))
    );
  };
  const deadForces = weakest.sectionForces(slice.dead);
  const expectedThrust = -deadForces.reduce((sum, force) => sum + force) / 2;
  return span.pieces.map((stretch) => {
    const settings = { ...span.settings, law: barrel.law, expectedThrust, youngOf };
    const piece = new BarrelPiece(slice, structure, span.linesOf(stretch), settings);
    const equilibrium = new Equilibrium(piece.shell.program, expectedThrust * (stretch[1] - stretch[0]));
    const add = (from: State, forces: Float64Array, kind: 'dead' | 'live') =>
      equilibrium.load(from, { ...equilibrium.unloaded.loading, forces }, 1, kind);
    const dead = add(equilibrium.unloaded, piece.rowsOf(deadForces, piece.everywhere), 'dead');
    const loaded =
      typeof dead === 'string' ? dead : add(dead, piece.rowsOf(live, piece.sharesOf(across, placement)), 'live');
    equilibrium.release();
    if (typeof dead === 'string' || typeof loaded === 'string') return { piece };
    return { piece, states: { dead, loaded, reactions: equilibrium.reactions(loaded) } };
  });
}
