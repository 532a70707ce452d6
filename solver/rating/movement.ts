import { archOf } from '../bridge/arch.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { FIRST_STEP } from '../elastic/path.js';
import type { Mechanism } from '../limit/mechanism.js';
import type { MeshBounds } from '../limit/mesh-bounds.js';
import type { Capacity, Loading } from './capacity.js';
import type { MovementEstimate, MovementModel } from './movement-model.js';

// A loading keeps a share of its limit load when the shape changes. In each case of the dead load the weakest is followed,
// and then any other that could fall short if it kept less than those most like it.

/** The least that a loading may keep, of the share kept by a neighbour, or by one in the same zone, span or bridge. */
const KEPT = { neighbour: 0.8, sameZone: 0.75, sameSpan: 0.5, sameBridge: 0.1 };

/** Loadings of one arrangement are neighbours within this share of the shortest span. */
const NEIGHBOURS = 0.1;

/**
 * The limit analysis knows nothing of a support's movement, which can leave one loading a third of its limit load and
 * another none. So on the spans beside it, none is skipped until one has been followed within this share of a span.
 */
const ABREAST = 0.05;

/** A span is divided into this many zones. */
const ZONES_A_SPAN = 3;

/** If more could fall short than these, the check gives no answer. Most of those tried take one step, and no curve. */
const MOST = { followed: 400, tried: 2000 };

/** Where no curve is wanted, the first step is to this share of the limit load. */
const LONG_FIRST_STEP = 0.4;

/** Another loading takes over as the weakest only if it is weaker by this share. */
const CLEARLY_WEAKER = 0.01;

type Likeness = keyof typeof KEPT;

/** What a mechanism drives down fastest: a span or a support, and the zone of that span, from 0. */
interface Driven {
  readonly part?: string;
  readonly zone?: number;
}

interface Rival extends Loading, Driven {
  /** A lower bound on its multiplier by limit analysis. */
  readonly limit: number;
  /** What would solve it, while `limit` is only the loose bound that the search left. */
  readonly bounds?: MeshBounds;
  /** Where it bears on the spans beside supports that have moved, if it does. */
  readonly place?: number;
}

interface Followed extends Rival {
  /** Of `limit`. */
  readonly share: number;
  /** Whether the curve was left before its peak, so that it keeps at least that share. */
  readonly isAmple: boolean;
}

/** The `movement` cross-check of one load. */
export class MovementCheck {
  /** The weakest so far. */
  weakest: MovementEstimate | undefined;
  private readonly rivals: Rival[];
  private readonly followed: Followed[] = [];
  private tried = 0;

  constructor(readonly model: MovementModel) {
    this.rivals = rivalsOf(model.limit).map((rival) => ({ ...rival, place: model.placeOf(rival) }));
  }

  /** Whether `required` is shown to be reached. It follows further loadings until one falls short, or none could. */
  suffices(required: number): boolean {
    const { status } = this.model.limit.collapse;
    // A load that misses the masonry lists no loadings, but the supports may still have moved too far.
    if (status === 'no_collapse') {
      this.weakest = this.model.fallsUnloaded();
      return !this.weakest;
    }
    while ((this.weakest?.factor ?? Infinity) >= required) {
      const rival = this.nextRival(required);
      if (!rival) return status === 'ok' && this.weakest !== undefined;
      if (this.isSpent) return false;
      this.follow(rival, required, LONG_FIRST_STEP);
    }
    return false;
  }

  /** The loading with the least peak, with its whole curve. */
  findWeakest(): MovementEstimate | undefined {
    for (let least = Infinity; !this.isSpent; ) {
      const rival = this.nextRival(least);
      if (!rival) break;
      this.follow(rival, least, FIRST_STEP, CLEARLY_WEAKER);
      least = (1 - CLEARLY_WEAKER) * (this.weakest?.factor ?? 0);
    }
    return this.weakest;
  }

  private get isSpent(): boolean {
    return this.followed.length >= MOST.followed || this.tried >= MOST.tried;
  }

  private nextRival(required: number): Rival | undefined {
    const { rivals, model } = this;
    const mayFallShort = (rival: Rival): boolean => rival.limit * this.leastShare(rival) < required;
    for (let k = 0; k < rivals.length; k++) {
      if (mayFallShort(rivals[k])) rivals[k] = solved(rivals[k], model.bridge);
      if (mayFallShort(rivals[k])) return rivals.splice(k, 1)[0];
    }
  }

  /** Those already followed that are like a loading, from the most like it. */
  private likes({ crossing, deadLoad, position, part, zone }: Rival): Record<Likeness, Followed[]> {
    const near = NEIGHBOURS * Math.min(...this.model.bridge.fabric.spans.map(({ span_m }) => span_m));
    const sameBridge = this.followed.filter((other) => other.deadLoad === deadLoad);
    const sameSpan = sameBridge.filter((other) => other.part === part);
    const sameZone = sameSpan.filter((other) => other.zone === zone);
    const neighbour = sameZone.filter(
      (other) => other.crossing === crossing && Math.abs(other.position - position) < near,
    );
    return { neighbour, sameZone, sameSpan, sameBridge };
  }

  private isUncharted({ place, deadLoad }: Rival): boolean {
    if (place === undefined) return false;
    return !this.followed.some(
      (other) => other.deadLoad === deadLoad && Math.abs((other.place ?? Infinity) - place) < ABREAST,
    );
  }

  private leastShare(rival: Rival): number {
    if (this.isUncharted(rival)) return 0;
    const likes = this.likes(rival);
    const nearest =
      (['neighbour', 'sameZone', 'sameSpan'] as const).find((kind) => likes[kind].length > 0) ?? 'sameBridge';
    return KEPT[nearest] * shareOf(likes[nearest]);
  }

  /** The curve is left once it is past a peak that suffices, or so high that no stronger loading could fall short. */
  private follow(rival: Rival, required: number, firstStep: number, margin = 0): void {
    this.tried++;
    // A neighbour has shown what share is kept here, so a checked state at the required factor is all that is needed.
    const hasNeighbour = !this.isUncharted(rival) && this.likes(rival).neighbour.length > 0;
    if (hasNeighbour && this.model.carries(rival, required)) return;
    const ample = required / KEPT.sameSpan;
    const estimate = this.model.follow(
      rival,
      Math.min(firstStep * rival.limit, ample),
      (last, before) => last.factor >= ample || (last.factor < before.factor && before.factor >= required),
    );
    this.followed.push({ ...rival, share: estimate.factor / rival.limit || 0, isAmple: estimate.factor >= ample });
    if (estimate.factor < (1 - margin) * (this.weakest?.factor ?? Infinity)) this.weakest = estimate;
  }
}

/** The least share at any peak. If none was reached, the greatest that is known to be kept. */
function shareOf(followed: readonly Followed[]): number {
  const peaks = followed.filter(({ isAmple }) => !isAmple);
  return peaks.length > 0
    ? Math.min(...peaks.map(({ share }) => share))
    : Math.max(0, ...followed.map(({ share }) => share));
}

/** Every loading that the limit analysis lists, weakest first. */
function rivalsOf({ bridge, cases, factors }: Capacity): Rival[] {
  const listed = cases.flatMap(({ collapse: { positions, problem, bounds }, deadLoad }) =>
    positions.map((at) => ({ ...at, crossing: problem.crossings[at.crossing], deadLoad, factors, bounds })),
  );
  return listed
    .sort((a, b) => a.upper - b.upper)
    .map(({ lower, mechanism, ...loading }) => ({ ...loading, limit: lower, ...drivenBy(mechanism, bridge) }));
}

function solved({ bounds, ...rival }: Rival, bridge: BridgeStructure): Rival {
  if (!bounds) return rival;
  const live = rival.crossing.loadsAt(rival.position);
  const limit = Math.max(rival.limit, bounds.lower(live).factor);
  return { ...rival, limit, ...drivenBy(bounds.upper(live)?.balance.mechanism, bridge) };
}

function drivenBy(mechanism: Mechanism | undefined, { structure: { blocks }, elevation }: BridgeStructure): Driven {
  if (!mechanism) return {};
  const rising = (block: number): number => mechanism.motions[3 * block + 1];
  const { part, centroid } =
    blocks[blocks.reduce((best, _, block) => (rising(block) < rising(best) ? block : best), 0)];
  const arch = archOf(elevation.arches, part);
  return { part, zone: arch && Math.floor((ZONES_A_SPAN * (centroid[0] - arch.origin[0])) / arch.span.span_m) };
}
