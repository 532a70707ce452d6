import type { BridgeState } from '../bridge.js';
import type { Fill, Masonry, PassiveShares } from './materials.js';
import { isSeparated, SEMICIRCLE_TOLERANCE, type Span } from './span.js';
import type { Support } from './support.js';

/** The unit weight of water. */
export const WATER_KN_M3 = 9.81;

type Layer = Fill['layers'][number];

const WEIGHT_OF_FILL = ['cover_m', 'road', 'unit_weight_kN_m3', 'slope_percent', 'surcharge_kPa', 'surfacing'] as const;
const WEIGHT_OF_LAYER = ['below_m', 'unit_weight_kN_m3'] as const;
const STRENGTH = ['friction_deg', 'cohesion_kPa', 'wall_friction_deg', 'wall_cohesion_kPa'] as const;

type Stiffness = Partial<Pick<Masonry, 'young_MPa' | 'poisson'>>;

export type MasonryProperties = Pick<
  Masonry,
  'unit_weight_kN_m3' | 'crushing_MPa' | 'friction' | 'ring_friction' | 'fracture_energy_N_mm'
> &
  Stiffness;

export type SoilProperties = Pick<Layer, 'unit_weight_kN_m3' | (typeof STRENGTH)[number]> & Stiffness;

/** Behind an abutment of blocks, it sets how hard traffic presses on the wall. */
type Friction = Partial<Pick<Layer, 'friction_deg' | 'wall_friction_deg'>>;

export interface FillAsWeight extends Pick<Fill, (typeof WEIGHT_OF_FILL)[number]>, Friction {
  readonly layers: readonly (Pick<Layer, (typeof WEIGHT_OF_LAYER)[number]> & Friction)[];
}

export interface FillAsSoil extends Omit<FillAsWeight, keyof Friction>, SoilProperties {
  readonly reach_m?: number;
  readonly half_passive_at?: number;
  readonly layers: readonly (SoilProperties & Pick<Layer, 'below_m'>)[];
}

/** What a bridge is built of, without its loads. A whole bridge will serve. */
export interface Fabric<F extends FillAsWeight = FillAsWeight> {
  readonly spans: readonly Span[];
  readonly piers: readonly Support[];
  readonly abutments: readonly Support[];
  readonly backing_m: number;
  readonly masonry: MasonryProperties;
  readonly fill?: F;
  readonly water_level_m?: number;
  /** Given for `passive`; and for `movement` if it allows no pressure. */
  readonly passive?: PassiveShares;
  /** Given for an analysis that leaves out the strength of repairs. */
  readonly repairsAsWeight?: true;
}

const pick = <T extends object, K extends keyof T>(value: T, keys: readonly K[]): Pick<T, K> =>
  Object.fromEntries(keys.filter((key) => value[key] !== undefined).map((key) => [key, value[key]])) as Pick<T, K>;

export const thinnestRing = ({ spans }: Fabric): number => Math.min(...spans.map(({ ring_m }) => ring_m));

/** Whether an abutment of blocks has fill behind it. */
export const retainsFill = ({ abutments, fill }: Fabric): boolean =>
  fill !== undefined && abutments.some(({ height_m }) => height_m > 0);

/** All that `ring` reads of the fabric: nothing of stiffness, and of the fill's strength at most its friction. */
export function fabricAsWeight(bridge: BridgeState, friction?: 'with friction'): Fabric {
  const { spans, piers, abutments, backing_m, masonry, fill } = bridge;
  const strength = friction ? (['friction_deg', 'wall_friction_deg'] as const) : [];
  return {
    spans: spans.map((span) => withoutStiffness(plainSpan(span))),
    piers: piers.map(withoutStiffness),
    abutments: abutments.map(withoutStiffness),
    backing_m,
    ...pick(bridge, ['water_level_m']),
    masonry: pick(masonry, ['unit_weight_kN_m3', 'crushing_MPa', 'friction', 'ring_friction']),
    ...(fill && {
      fill: {
        ...pick(fill, [...WEIGHT_OF_FILL, ...strength]),
        layers: fill.layers.map((layer) => pick(layer, [...WEIGHT_OF_LAYER, ...strength])),
      },
    }),
  };
}

/** All that `arch_fill` reads of the fabric. */
export function fabricAsSoil(bridge: BridgeState): Fabric<FillAsSoil> {
  const { fill: _, ...masonry } = fabricAsWeight(bridge);
  const { fill } = bridge;
  if (!fill) return masonry;
  const layers = fill.layers.map((layer) => pick(layer, [...WEIGHT_OF_LAYER, ...STRENGTH]));
  return { ...masonry, fill: { ...pick(fill, [...WEIGHT_OF_FILL, ...STRENGTH, 'reach_m']), layers } };
}

/** All that `movement` reads of the fabric: the stiffness of the masonry too, but not that of the fill. */
export function fabricThatMoves(bridge: BridgeState): Fabric<FillAsSoil> {
  const { fill, ...fabric } = fabricAsSoil(bridge);
  const { spans, piers, abutments, masonry } = bridge;
  const unpressed = bridge.passive?.share === 0 && { passive: bridge.passive };
  const mobilised = bridge.fill && pick(bridge.fill, ['half_passive_at']);
  return {
    ...fabric,
    ...unpressed,
    spans: spans.map(plainSpan),
    piers,
    abutments,
    masonry,
    ...(fill && { fill: { ...fill, ...mobilised } }),
  };
}

/** One spelling for spans that are the same arch in elevation, so that they share a job. */
function plainSpan({ rings, coursing, unit_length_m, unit_height_m, cracks_z_m, ...span }: Span): Span {
  const { rise_m, ...others } = span;
  const round = span.shape === 'segmental' || span.shape === 'semicircular';
  const excess = (2 * (rise_m ?? 0)) / span.span_m - 1;
  const semicircular =
    span.shape === 'semicircular' || (excess >= 0 && excess <= SEMICIRCLE_TOLERANCE && span.step_m === 0);
  const layered = (rings ?? 1) > 1 || isSeparated(span);
  return { ...(round && semicircular ? { ...others, shape: 'semicircular' } : span), ...(layered && { rings }) };
}

function withoutStiffness<Part extends Span | Support>(part: Part): Part {
  const { masonry = {}, ...others } = part;
  const strength = pick(masonry, ['unit_weight_kN_m3', 'crushing_MPa', 'friction']);
  return { ...others, ...(Object.keys(strength).length > 0 && { masonry: strength }) } as Part;
}
