import type { Barrel, BarrelSpan } from '../../model/bridge/barrel.js';
import type { FactoredLoad } from '../../model/bridge/collapse-input.js';
import type { Across, Traffic } from '../../model/bridge/traffic.js';
import { type Placement, piecesOf, placementsOf } from '../bridge/across.js';
import type { Stretch } from '../bridge/arrangements.js';
import {
  BarrelPiece,
  type LineShares,
  linesAcross,
  type PieceSettings,
  type SectionForces,
} from '../bridge/barrel-piece.js';
import { deadLoadOf, weakened } from '../bridge/factored.js';
import { depthAt } from '../bridge/pressure.js';
import type { SpanAlone } from '../bridge/span-alone.js';
import { type BridgeStructure, withFillAsWeight } from '../bridge/structure.js';
import { isSymmetric, middleOfDeck } from '../bridge/symmetry.js';
import { powerOf, RigidShell, type ShellCollapse } from '../shell/collapse.js';
import { type Capacity, capacityOf, governingLoading, type Loading } from './capacity.js';

// The shell is costly, so few loadings are solved. For each free edge and each half of the span, the loading that is worst
// for the slice stands as near to that edge as it can. Each mechanism then points to any that is worse.

/** Loadings are left out that the slice carries this many times better than the worst. */
const RIVALS_WITHIN = 3;

/** A loading is solved if a mechanism shows it to be weaker by this share. */
const CLEARLY_WEAKER = 0.01;

/** On each piece. Beyond that many, the search has not settled. */
const MOST_SOLVES = 12;

/** A loading of the slice, with the forces of one vehicle and of a metre of its dead load. */
interface Rival extends Loading {
  /** The multiplier of the slice. */
  readonly upper: number;
  readonly live: SectionForces;
  readonly dead: SectionForces;
}

/** One loading of one piece. */
export interface BarrelCase {
  readonly rival: Rival;
  readonly placement: Placement;
}

export interface BarrelCollapse extends BarrelCase, ShellCollapse {
  readonly piece: BarrelPiece;
}

/** A solve gave no answer that passed its checks. */
export class Unchecked extends Error {}

/** One span on fixed springings under one load: as a slice, and in three dimensions. */
export class SpanBarrel {
  readonly slice: BridgeStructure;
  readonly plane: Capacity;
  /** The load as the barrel meets it. */
  readonly traffic: Traffic;
  readonly pieces: readonly Stretch[];

  constructor(
    readonly alone: SpanAlone,
    readonly barrel: Barrel,
    private readonly span: BarrelSpan,
    private readonly load: FactoredLoad,
    readonly across: Across,
  ) {
    const { x_m } = load.traffic;
    const shifted = { ...load.traffic, ...(x_m !== undefined && { x_m: x_m - alone.origin[0] }) };
    this.slice = withFillAsWeight(alone.fabric);
    this.plane = capacityOf(this.slice, { ...load, traffic: shifted }, 0);
    this.traffic = foreshortened(shifted, across.foreshortening);
    this.pieces = piecesOf(across.bridge_width_m, span.cracks_z_m);
  }

  /** The multiplier of a square strip with the shell's own elements and layers, so that their errors cancel. */
  stripFactor(loading: Loading): number {
    const settings = { ...this.settings, skew_deg: 0 };
    const strip = new BarrelPiece(this.slice, weakened(this.slice, loading.factors), [0, 1], settings);
    const { crossing, position, deadLoad } = loading;
    const [dead, live] = [deadLoadOf(this.slice, deadLoad), crossing.loadsAt(position)].map((loads) =>
      strip.rowsOf(strip.sectionForces(loads), strip.everywhere),
    );
    return withSolver(strip, (solver) =>
      checked(solver.stands(dead)) === true ? checked(solver.collapse(dead, live)).factor : 0,
    );
  }

  /** The least multiplier that is found on any piece. */
  weakest(): BarrelCollapse | undefined {
    const { slice, load, barrel, traffic } = this;
    const capacity = barrel.skew_deg === 0 ? this.plane : capacityOf(slice, { ...load, traffic }, 0, true);
    const structure = weakened(slice, capacity.factors);
    let weakest: BarrelCollapse | undefined;
    let rivals: Rival[] | undefined;
    for (const stretch of this.pieces) {
      const piece = new BarrelPiece(slice, structure, this.linesOf(stretch), this.settings);
      rivals ??= rivalsOf(capacity, piece);
      const found = withSolver(piece, (solver) => this.search(piece, solver, rivals ?? [], weakest?.factor));
      if (found && found.factor < (weakest?.factor ?? Infinity)) weakest = found;
      if (weakest?.factor === 0) break;
    }
    return weakest;
  }

  linesOf(piece: Stretch): number[] {
    return linesAcross(piece, this.slice.fabric.spans[0].span_m, this.barrel.refinement);
  }

  /** For collapse. `bed` has no limit sideways, so it would engage the whole width. */
  get settings(): PieceSettings {
    const { skew_deg, law } = this.barrel;
    const { bounds, upper = 0 } = this.plane.collapse;
    const live = upper * (governingLoading(this.plane)?.crossing.force ?? 0);
    const expectedThrust = (bounds.conditions.expectedLoad + live) / 2;
    return { ...this.span, skew_deg, law: law === 'bed' ? 'bond' : law, expectedThrust };
  }

  private search(
    piece: BarrelPiece,
    solver: RigidShell,
    rivals: readonly Rival[],
    known = Infinity,
  ): BarrelCollapse | undefined {
    const { across, slice } = this;
    const depth = depthAt(slice.elevation, middleOfDeck(slice.elevation));
    const shares = new Map(
      placementsOf(across, this.span.cracks_z_m, depth).map((placement) => [
        placement,
        piece.sharesOf(across, placement),
      ]),
    );
    const waiting = this.seeds(piece, rivals, shares);
    if (waiting.length === 0) return undefined;
    // A square piece stands as its strip does. On a skew one, the live load might hold up what would fall without it.
    const deadLoads = this.barrel.skew_deg === 0 ? [] : new Set(rivals.map(({ dead }) => dead));
    for (const dead of deadLoads) {
      const standing = checked(solver.stands(piece.rowsOf(dead, piece.everywhere)));
      if (standing !== true) return { ...waiting[0], ...standing, piece, factor: 0 };
    }
    let weakest: BarrelCollapse | undefined;
    const pointedTo: (BarrelCase & { upper: number })[] = [];
    for (let solves = 0; ; solves++) {
      const least = Math.min(known, weakest?.factor ?? Infinity);
      const [worst] = pointedTo.sort((a, b) => a.upper - b.upper);
      const next = waiting.shift() ?? (worst?.upper < (1 - CLEARLY_WEAKER) * least ? pointedTo.shift() : undefined);
      if (!next || least === 0) return weakest;
      if (solves === MOST_SOLVES) throw new Unchecked();
      const live = piece.rowsOf(next.rival.live, shares.get(next.placement) ?? []);
      if (live.every((force) => force === 0)) continue;
      const collapse = checked(solver.collapse(piece.rowsOf(next.rival.dead, piece.everywhere), live));
      if (collapse.factor < (weakest?.factor ?? Infinity)) weakest = { ...next, ...collapse, piece };
      pointedTo.push(...worstFor(collapse, piece, rivals, shares));
    }
  }

  /** The cases to start from, less those that mirror another. */
  private seeds(
    piece: BarrelPiece,
    rivals: readonly Rival[],
    shares: ReadonlyMap<Placement, LineShares>,
  ): BarrelCase[] {
    const { lines, sections } = piece;
    const isLeft = ({ live }: Rival): boolean =>
      live.reduce((sum, force, k) => sum + force * (k - sections.length + 0.5), 0) > 0;
    const edgesMirror = this.pieces.length === 1 && this.across.z_m === undefined;
    const endsMirror = isSymmetric(this.slice.elevation) && this.traffic.x_m === undefined;
    const isSquare = this.barrel.skew_deg === 0;
    const other = rivals.find((rival) => isLeft(rival) !== isLeft(rivals[0]));
    const loadings = [...rivals.slice(0, 1), ...(other && !(endsMirror && (isSquare || edgesMirror)) ? [other] : [])];
    const [first, last] = [lines[0], lines[lines.length - 1]];
    const nearest = (farEdge: number): Placement => {
      const moment = (of: LineShares): number =>
        of.reduce(
          (total, ofLines) => total + ofLines.reduce((sum, share, k) => sum + share * (lines[k] - farEdge) ** 2, 0),
          0,
        );
      return [...shares].reduce((best, one) => (moment(one[1]) > moment(best[1]) ? one : best))[0];
    };
    const placements = new Set((isSquare && edgesMirror ? [last] : [last, first]).map(nearest));
    return loadings.flatMap((rival) => [...placements].map((placement) => ({ rival, placement })));
  }
}

function checked<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new Unchecked();
  return answer;
}

function withSolver<Result>({ shell }: BarrelPiece, use: (solver: RigidShell) => Result): Result {
  const solver = new RigidShell(shell.program);
  try {
    return use(solver);
  } finally {
    solver.release();
  }
}

/** Weakest first. */
function rivalsOf({ bridge, cases, factors, collapse: worst }: Capacity, piece: BarrelPiece): Rival[] {
  const rivals = cases.flatMap(({ collapse: { positions, problem }, deadLoad }) => {
    const dead = piece.sectionForces(deadLoadOf(bridge, deadLoad));
    return positions
      .filter(({ lower }) => lower <= RIVALS_WITHIN * (worst.upper ?? Infinity))
      .map(({ crossing: number, position, upper }) => {
        const crossing = problem.crossings[number];
        const live = piece.sectionForces(crossing.loadsAt(position), crossing.widthAt(position));
        return { crossing, position, deadLoad, factors, upper, live, dead };
      });
  });
  return rivals.sort((a, b) => a.upper - b.upper);
}

/** The case for which a mechanism gives the least multiplier, if any drives it. */
function worstFor(
  { velocities, dissipation }: ShellCollapse,
  piece: BarrelPiece,
  rivals: readonly Rival[],
  shares: ReadonlyMap<Placement, LineShares>,
): (BarrelCase & { upper: number })[] {
  const velocitiesOf = piece.sectionVelocities(velocities);
  const ofDead = velocitiesOf(piece.everywhere);
  const resisting = rivals.map(({ dead }) => dissipation - powerOf(dead, ofDead));
  let worst: (BarrelCase & { upper: number }) | undefined;
  for (const [placement, ofLines] of shares) {
    const ofLive = velocitiesOf(ofLines);
    rivals.forEach((rival, k) => {
      const driving = powerOf(rival.live, ofLive);
      if (driving > 0 && resisting[k] / driving < (worst?.upper ?? Infinity))
        worst = { rival, placement, upper: resisting[k] / driving };
    });
  }
  return worst ? [worst] : [];
}

/** A vehicle runs along the skew, so square to the abutments it is shorter. */
function foreshortened({ sets, lane, sleepers, ...traffic }: Traffic, share: number): Traffic {
  return {
    ...traffic,
    sets: sets.map((set) => ({
      ...set,
      axles: set.axles.map((axle) => ({ ...axle, offset_m: share * axle.offset_m, length_m: share * axle.length_m })),
    })),
    lane: lane && { force_kN_m: lane.force_kN_m / share, gap_m: lane.gap_m && share * lane.gap_m },
    sleepers: sleepers && {
      sleeper_spacing_m: share * sleepers.sleeper_spacing_m,
      sleeper_width_m: share * sleepers.sleeper_width_m,
    },
  };
}
