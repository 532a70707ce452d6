import type { Fabric } from '../../model/bridge/fabric.js';
import type { Support } from '../../model/bridge/support.js';
import { plus, type Vec } from '../mesh/plane.js';
import { type Arch, addArch, sectionsOf, setOutArch } from './arch.js';
import { addBacking, withJointsAtBacking } from './backing.js';
import { BlockAssembly, type Face, localMasonry } from './block-assembly.js';
import { addSupport, type SupportSite } from './support.js';

/** The road surface is y = level + slope x. */
export interface Road {
  readonly level: number;
  readonly slope: number;
}

/** The masonry of a bridge, set out with the left intrados springing at the origin. */
export interface Elevation {
  readonly assembly: BlockAssembly;
  readonly arches: readonly Arch[];
  readonly sites: readonly SupportSite[];
  /** For each site, the block that its arches spring from. */
  readonly heads: readonly number[];
  /** Where the masonry meets the fill, from left to right; x never falls. Level ground lies beyond each end. */
  readonly profile: readonly Face[];
  /** The ends of the extrados that the fill lies on. */
  readonly deck: readonly [left: Vec, right: Vec];
  /** A bare arch has none. */
  readonly road?: Road;
}

export const roadAt = ({ level, slope }: Road, x: number): number => level + slope * x;

export function setOut(fabric: Fabric): Elevation {
  const even = setOutArches(fabric);
  const sites = sitesOf(fabric, even);
  const arches = even.map((arch, k) => withJointsAtBacking(arch, sites[k], sites[k + 1]));
  const assembly = new BlockAssembly();
  const supports = sites.map((site) => addSupport(assembly, site));
  const extrados: (readonly Face[])[] = arches.map((arch, k) =>
    addArch(assembly, arch, fabric.masonry, [supports[k].head, supports[k + 1].head]),
  );
  const tops = sites.map((site, k) => {
    const bare = { left: extrados[k - 1] ?? [], right: extrados[k] ?? [] };
    const { left, right, top } = addBacking(assembly, site, supports[k], bare);
    if (site.left) extrados[k - 1] = left;
    if (site.right) extrados[k] = right;
    return top;
  });
  const last = arches.length;
  const profile = [
    ...supports[0].back,
    ...tops.flatMap((top, k) => [...top, ...(extrados[k] ?? [])]),
    ...supports[last].back,
  ];
  const bare = extrados.flat();
  const road = fabric.fill && roadOver(arches, fabric.fill.slope_percent / 100, fabric.fill.cover_m);
  return {
    assembly,
    arches,
    sites,
    heads: supports.map(({ head }) => head),
    profile,
    deck: [bare[0].from, bare[bare.length - 1].to],
    road,
  };
}

/** A single pier, or abutment, in the file describes all of them. */
const nth = (supports: readonly Support[], k: number): Support | undefined => supports[k] ?? supports[0];

function setOutArches({ spans, piers }: Fabric): Arch[] {
  let origin: Vec = [0, 0];
  return spans.map((span, k) => {
    const arch = setOutArch(span, k, origin);
    origin = plus(origin, [span.span_m + (nth(piers, k)?.thickness_m ?? 0), span.step_m]);
    return arch;
  });
}

function sitesOf({ piers, abutments, masonry, backing_m }: Fabric, arches: readonly Arch[]): SupportSite[] {
  return Array.from({ length: arches.length + 1 }, (_, number) => {
    const [left, right] = [arches[number - 1]?.sections.at(-1), arches[number]?.sections[0]];
    const support = left && right ? nth(piers, number - 1) : nth(abutments, left ? 1 : 0);
    const name = left && right ? `pier ${number}` : `${left ? 'right' : 'left'} abutment`;
    const backing = support?.backing_m ?? backing_m;
    return { number, name, support, backing, masonry: localMasonry(masonry, support?.masonry), left, right };
  });
}

/** The crown is sought at this many points of the extrados, besides its joints. */
const CROWN_SAMPLES = 400;

/** Cover is measured from the true curve, so that it does not depend on where the joints fall. */
function roadOver(arches: readonly Arch[], slope: number, cover: number): Road {
  const highest = arches.map(({ span, origin, sections }) => {
    const curve = sectionsOf(span, origin, CROWN_SAMPLES);
    return Math.max(...[...sections, ...curve].map(({ outer: [x, y] }) => y - slope * x));
  });
  return { level: Math.max(...highest) + cover, slope };
}
