import type { BridgeState } from '../bridge.js';
import { type BarrelOptions, barrelSchema } from './barrel-options.js';
import type { Load } from './load.js';
import { type PassiveShares, passiveSchema } from './materials.js';
import type { Complain } from './quantities.js';
import type { Span } from './span.js';

/** Up to this skew a barrel acts much as a square one does. */
export const SLIGHT_SKEW_DEG = 15;

/** A crack nearer than this to a face, or to another, leaves too little between them to be modelled. */
const NARROWEST_PIECE_M = 0.1;

export type BarrelSpan = Pick<Span, 'coursing' | 'unit_length_m' | 'unit_height_m'> & {
  /** Ascending. */
  readonly cracks_z_m: readonly number[];
};

/** What a bridge has in three dimensions, beyond its elevation. */
export interface Barrel extends BarrelOptions {
  readonly skew_deg: number;
  readonly spans: readonly BarrelSpan[];
  readonly passive: PassiveShares;
  /** Given to a rating if the `barrel` analysis is listed too. Its cross-check is then never skipped. */
  readonly isListed?: true;
}

export const barrelOf = ({ barrel, skew_deg, spans, passive }: BridgeState): Barrel => ({
  ...(barrel ?? barrelSchema.parse({})),
  skew_deg,
  spans: spans.map(({ coursing, unit_length_m, unit_height_m, cracks_z_m = [] }) => ({
    ...(coursing && { coursing }),
    ...(unit_length_m !== undefined && { unit_length_m, unit_height_m }),
    cracks_z_m: cracks_z_m.toSorted((a, b) => a - b),
  })),
  passive: passive ?? passiveSchema.parse({}),
});

export const isSkewOrCracked = ({ skew_deg, spans }: Pick<Barrel, 'skew_deg' | 'spans'>): boolean =>
  Math.abs(skew_deg) > SLIGHT_SKEW_DEG || spans.some(({ cracks_z_m }) => cracks_z_m.length > 0);

/** Whether a load may find the barrel weaker than its slice: by its skew, a crack, or a wheel near the edge. */
export function mayGovern(bridge: BridgeState, { patch }: Load): boolean {
  if (isSkewOrCracked(barrelOf(bridge)) || bridge.analyses.includes('barrel')) return true;
  return bridge.bridge_width_m !== undefined && (!patch || patch.breadth_m !== undefined);
}

/** Whatever is placed across the barrel must lie on it. */
export function checkAcross({ bridge_width_m: width, kerb_m, spans, loads }: BridgeState, complain: Complain): void {
  const placed = [
    ...(kerb_m === undefined ? [] : ['kerb_m']),
    ...(spans.some(({ cracks_z_m }) => cracks_z_m?.length) ? ['cracks_z_m'] : []),
    ...(loads.some(({ patch }) => patch?.breadth_m) ? ["a patch's breadth_m"] : []),
  ];
  if (width === undefined) {
    if (placed.length > 0)
      complain(['bridge_width_m'], `is missing, and ${placed[0]} needs it. Give the barrel's width.`);
    return;
  }
  const ofBarrel = `the barrel (bridge_width_m is ${width} m)`;
  if (2 * (kerb_m ?? 0) >= width)
    complain(['kerb_m'], `leaves no road on ${ofBarrel}. Measure it from the nearer face.`);
  spans.forEach(({ cracks_z_m = [] }, k) => {
    const edges = [0, ...cracks_z_m.toSorted((a, b) => a - b), width];
    if (cracks_z_m.length > 0 && edges.some((edge, e) => e > 0 && edge - edges[e - 1] < NARROWEST_PIECE_M - 1e-9))
      complain(
        ['spans', k, 'cracks_z_m'],
        `must lie within ${ofBarrel}, and ${NARROWEST_PIECE_M} m or more from its faces and each other. Measure from the first face.`,
      );
  });
  loads.forEach(({ patch }, k) => {
    const { breadth_m = 0, z_m = width / 2 } = patch ?? {};
    if (Math.abs(z_m - width / 2) + breadth_m / 2 > width / 2 + 1e-9)
      complain(['loads', k, 'patch'], `overhangs ${ofBarrel}. Check its breadth_m, and that z_m is its centre.`);
  });
}
