import { type Collapse, findCollapse, type PositionBounds } from '../limit/collapse.js';
import type { Mechanism } from '../limit/mechanism.js';
import { type Mode, modesOf } from '../limit/mode.js';
import { nonAssociatedFactor } from '../limit/non-associated.js';
import { type Capacity, type Loading, problemOf } from './capacity.js';

/** A multiplier if joints do not dilate. It is no bound. */
export type SlidingEstimate = number | 'unsettled';

/** Another loading is estimated unless it would still suffice with this share of its capacity. */
const LEAST_SHARE = 0.5;

/** With bars the loss is large, and differs along the span. So the weakest loading at each place may keep only this. */
const LEAST_SHARE_WITH_BARS = 0.2;

/** Once one has been estimated, the others may lose this much more than the worst loss so far. */
const FURTHER_LOSS = 0.85;

/** Loadings closer than this share of the shortest span lose nearly alike: a neighbour, at most this much more. */
const NEIGHBOURS = 0.1;
const NEIGHBOURS_LOSS = 0.95;

/** If more than this many could fall short, the check gives no answer. */
const MOST_RIVALS = 400;

/** An estimate within this share of the bound shows no sliding. */
const NO_LOSS = 1e-3;

/** A loading that does not govern the bounds, but may govern without dilation. */
interface RivalLoading extends Loading, Pick<PositionBounds, 'lower' | 'upper'> {
  /** The share that it may keep, of the least that any other has kept. */
  readonly furtherLoss: number;
  /** The share that it may keep, whatever the others have kept. */
  readonly leastShare?: number;
}

const slides = (modes: readonly Mode[]): boolean =>
  modes.some((mode) => mode === 'sliding' || mode === 'ring_separation');

/** The bounds let bars clamp a joint that would slide without their pull, and no mechanism then shows it. */
const hasBars = ({ bridge }: Capacity): boolean => bridge.fabric.spans.some(({ bars = [] }) => bars.length > 0);

/** Nothing if no joint can be sliding, since dilation then adds nothing. */
const estimateOf = (collapse: Collapse, isBarred: boolean): SlidingEstimate | undefined =>
  collapse.status === 'ok' && (slides(collapse.modes) || isBarred)
    ? (nonAssociatedFactor(collapse) ?? 'unsettled')
    : undefined;

/** The `sliding` cross-check of one capacity. A loading that is stronger by the bounds may be weaker without dilation. */
export class SlidingCheck {
  /** The least of those made so far: at first, that of the governing loading. */
  estimate: SlidingEstimate | undefined;
  /** The least share of its capacity that any of them keeps. */
  private share: number | undefined;
  private rivals: RivalLoading[] | undefined;
  private tried = 0;

  constructor(private readonly capacity: Capacity) {
    this.record(capacity.collapse);
  }

  /** Whether `required` is shown to be reached without dilation. It estimates further loadings until one falls short, or none could. */
  suffices(required: number): boolean {
    const { bridge, collapse } = this.capacity;
    this.rivals ??= rivalsOf(this.capacity, this.estimate !== undefined);
    while (this.estimate !== 'unsettled' && (this.estimate ?? Infinity) >= required) {
      const { share } = this;
      const mayFallShort = ({ lower, furtherLoss, leastShare = 1 }: RivalLoading): boolean =>
        lower * Math.min(leastShare, share === undefined ? LEAST_SHARE : furtherLoss * share) < required;
      const next = this.rivals.findIndex(mayFallShort);
      if (next < 0) return true;
      if (this.tried++ >= MOST_RIVALS) return false;
      const [rival] = this.rivals.splice(next, 1);
      const solved = findCollapse(problemOf(bridge, rival, collapse.problem.bracket));
      // The search left only a loose bound on it.
      if ((rival.leastShare ?? 0) * (solved.lower ?? 0) < required) this.record(solved);
    }
    return false;
  }

  private record(collapse: Collapse): void {
    const isBarred = hasBars(this.capacity);
    const estimate = estimateOf(collapse, isBarred);
    if (estimate === undefined || this.estimate === 'unsettled') return;
    if (estimate !== 'unsettled' && collapse.lower) this.share = Math.min(estimate / collapse.lower, this.share ?? 1);
    // With bars, loadings are estimated that may not slide at all, or that are far from governing.
    const { lower = 0, modes } = this.capacity.collapse;
    const losesNothing = estimate !== 'unsettled' && estimate >= (1 - NO_LOSS) * lower;
    if (isBarred && !slides(modes) && losesNothing) return;
    this.estimate = estimate === 'unsettled' ? estimate : Math.min(estimate, this.estimate ?? Infinity);
  }
}

/** The loadings that may slide, weakest first: those that lie apart, and then their neighbours. */
function rivalsOf(capacity: Capacity, withoutWeakest: boolean): RivalLoading[] {
  const { bridge, cases, factors } = capacity;
  const known = new Map<Mechanism, boolean>();
  const isSliding = (mechanism: Mechanism): boolean => {
    const found = known.get(mechanism) ?? slides(modesOf(mechanism));
    known.set(mechanism, found);
    return found;
  };
  const isBarred = hasBars(capacity);
  const all = cases.flatMap(({ collapse: { positions, problem }, deadLoad }) =>
    positions
      .filter(({ mechanism }) => isBarred || (mechanism && isSliding(mechanism)))
      .map(
        ({ crossing, position, lower, upper }): RivalLoading => ({
          crossing: problem.crossings[crossing],
          position,
          lower,
          upper,
          deadLoad,
          factors,
          furtherLoss: FURTHER_LOSS,
        }),
      ),
  );
  const near = NEIGHBOURS * Math.min(...bridge.fabric.spans.map(({ span_m }) => span_m));
  const [weakestThere, apart, neighbours]: RivalLoading[][] = [[], [], []];
  for (const rival of all.sort((a, b) => a.upper - b.upper)) {
    const isNear = ({ deadLoad, position }: RivalLoading): boolean =>
      deadLoad === rival.deadLoad && Math.abs(position - rival.position) < near;
    const isNeighbour = (other: RivalLoading): boolean => other.crossing === rival.crossing && isNear(other);
    if (isBarred && !weakestThere.some(isNear)) weakestThere.push({ ...rival, leastShare: LEAST_SHARE_WITH_BARS });
    else if (weakestThere.some(isNeighbour) || apart.some(isNeighbour))
      neighbours.push({ ...rival, furtherLoss: NEIGHBOURS_LOSS });
    else apart.push(rival);
  }
  return [...weakestThere, ...apart, ...neighbours].slice(withoutWeakest ? 1 : 0);
}
