import type { WeightLevel } from '../../model/bridge/collapse-input.js';
import type { Traffic } from '../../model/bridge/traffic.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Collapse } from '../limit/collapse.js';
import { verdictOf } from './capacity.js';

export type LevelRow = NonNullable<Fields['levels']>[number];

type Bounds = Pick<Collapse, 'status' | 'lower' | 'upper'>;

const sizeOf = ({ sets }: Traffic): number => sets[0].axles[0].force_kN;

/** The same for two loads of which one is a multiple of the other. */
function patternOf(traffic: Traffic): string {
  const size = sizeOf(traffic);
  return JSON.stringify(traffic, (key, value) => {
    if (key === 'name') return undefined;
    return key.startsWith('force_kN') ? value / size : value;
  });
}

/**
 * Goes down the weight levels until one passes. `first` holds the bounds of the heaviest; a level that is a multiple of
 * one already solved costs nothing.
 */
export function descendLevels(
  levels: readonly WeightLevel[],
  first: Bounds,
  required: number,
  solve: (traffic: Traffic) => Bounds,
): LevelRow[] {
  const solved = new Map([[patternOf(levels[0].traffic), { bounds: first, size: sizeOf(levels[0].traffic) }]]);
  const boundsOf = (traffic: Traffic): Bounds => {
    const pattern = patternOf(traffic);
    if (first.lower === undefined && !solved.has(pattern)) return { status: first.status };
    const { bounds, size } = solved.get(pattern) ?? { bounds: solve(traffic), size: sizeOf(traffic) };
    solved.set(pattern, { bounds, size });
    const scaled = (factor?: number): number | undefined => factor && factor * (size / sizeOf(traffic));
    return { status: bounds.status, lower: scaled(bounds.lower), upper: scaled(bounds.upper) };
  };
  const rows: LevelRow[] = [];
  for (const { traffic, weight_t } of levels) {
    if (weight_t === undefined) continue;
    const bounds = boundsOf(traffic);
    const verdict = verdictOf(bounds, required);
    rows.push({ weight_t, factor_lower: bounds.lower ?? null, factor_upper: bounds.upper ?? null, verdict });
    if (verdict === 'pass') break;
  }
  return rows;
}
