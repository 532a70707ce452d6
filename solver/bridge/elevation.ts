import type { Fabric } from '../../model/bridge/fabric.js';
import { springingsOf } from '../../model/bridge/levels.js';
import type { Support } from '../../model/bridge/support.js';
import type { Vec } from '../mesh/plane.js';
import { type Arch, addArch, setOutArch } from './arch.js';
import { addBacking, type ExtradosFace, withJointsAtBacking } from './backing.js';
import { BlockAssembly, type Face, localMasonry } from './block-assembly.js';
import { addConcrete, type ConcreteRing, checkSaddle, seatsOf, setOutConcrete, wholeSections } from './concrete.js';
import { linksOf } from './links.js';
import { checkClearance, leastCover, type Road, roadOver } from './road.js';
import { addSupport, type SupportSite } from './support.js';

/** A cover that follows from typed levels then prints as it would be typed. */
const COVER_DECIMALS = 9;

/** The masonry of a bridge, set out with the left intrados springing at the origin. */
export interface Elevation {
  readonly assembly: BlockAssembly;
  readonly arches: readonly Arch[];
  /** The saddles and linings. */
  readonly concrete: readonly ConcreteRing[];
  readonly sites: readonly SupportSite[];
  /** For each site, the block that its arches spring from. */
  readonly heads: readonly number[];
  /** Where the masonry meets the fill, from left to right; x never falls. Level ground lies beyond each end. */
  readonly profile: readonly Face[];
  /** The ends of the extrados that the fill lies on. */
  readonly deck: readonly [left: Vec, right: Vec];
  /** Those two as they were before any saddle, which spreads a load no less than the fill that it replaces. */
  readonly unsaddled?: Pick<Elevation, 'profile' | 'deck'>;
  /** A bare arch has none. */
  readonly road?: Road;
}

export function setOut(fabric: Fabric): Elevation {
  const { fill, spans } = fabric;
  const built = setOutBlocks(fabric);
  if (!fill) return built;
  const road = roadOver(built.arches, fill);
  const surfacing = fill.surfacing?.depth_m ?? 0;
  const unsaddled = spans.some(({ saddle }) => saddle)
    ? setOutBlocks({ ...fabric, spans: spans.map(({ saddle, bars, ...span }) => span) })
    : undefined;
  if (fill.road) checkClearance(road, built.arches, (unsaddled ?? built).profile, surfacing);
  for (const ring of built.concrete) if (ring.kind === 'saddle') checkSaddle(ring, road, surfacing);
  // A saddle lifts the backing with it.
  if (fill.road && unsaddled) checkClearance(road, built.arches, built.profile, surfacing);
  return { ...built, road, unsaddled };
}

/** The road alone, for a bridge whose other parts may not fit under it. */
export const roadOf = (fabric: Fabric): Road | undefined => fabric.fill && roadOver(setOutArches(fabric), fabric.fill);

/** The fabric with its `cover_m`, even if its road is given by points. A change to that then raises or lowers the road. */
export function withCover<F extends Fabric>(fabric: F): F {
  const { fill } = fabric;
  if (!fill || fill.cover_m !== undefined) return fabric;
  const arches = setOutArches(fabric);
  const cover_m = Number(leastCover(roadOver(arches, fill), arches).toFixed(COVER_DECIMALS));
  return { ...fabric, fill: { ...fill, cover_m } };
}

function setOutBlocks(fabric: Fabric): Omit<Elevation, 'road'> {
  const { masonry, repairsAsWeight: asWeight = false } = fabric;
  const even = setOutArches(fabric);
  const sites = sitesOf(fabric, even);
  const arches = even.map((arch, k) => withJointsAtBacking(arch, sites[k], sites[k + 1]));
  const concrete = arches.map((arch, k) => setOutConcrete(arch, seatsOf(sites[k], sites[k + 1])));
  const whole = arches.map((arch, k) => wholeSections(arch, concrete[k]));
  const assembly = new BlockAssembly();
  // A support seats the saddle too, and a lining stands out from its face.
  const seated = sites.map(({ left, right, ...site }, k) => ({
    ...site,
    left: left && { ...left, outer: whole[k - 1][whole[k - 1].length - 1].outer },
    right: right && { ...right, outer: whole[k][0].outer },
  }));
  const supports = seated.map((site) => addSupport(assembly, site));
  const extrados = arches.map((arch, k): readonly ExtradosFace[] => {
    const heads = [supports[k].head, supports[k + 1].head] as const;
    const voussoirs = concrete[k].reduce(
      (courses, ring) => addConcrete(assembly, ring, courses, { arch, masonry, heads, asWeight }),
      addArch(assembly, arch, masonry, heads),
    );
    assembly.links.push(...linksOf({ arch, voussoirs, heads, whole: whole[k] }));
    return voussoirs.map((courses, j) => ({
      from: whole[k][j].outer,
      to: whole[k][j + 1].outer,
      block: courses[courses.length - 1].block,
      levels: [arch.sections[j].outer[1], arch.sections[j + 1].outer[1]],
    }));
  });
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
  return {
    assembly,
    arches,
    concrete: concrete.flat(),
    sites: seated,
    heads: supports.map(({ head }) => head),
    profile,
    deck: [bare[0].from, bare[bare.length - 1].to],
  };
}

/** A single pier, or abutment, in the file describes all of them. */
const nth = (supports: readonly Support[], k: number): Support | undefined => supports[k] ?? supports[0];

const setOutArches = (fabric: Fabric): Arch[] =>
  springingsOf(fabric).map(({ x_m, y_m }, k) => setOutArch(fabric.spans[k], k, [x_m, y_m]));

function sitesOf({ piers, abutments, masonry, backing_m }: Fabric, arches: readonly Arch[]): SupportSite[] {
  return Array.from({ length: arches.length + 1 }, (_, number) => {
    const [left, right] = [arches[number - 1]?.sections.at(-1), arches[number]?.sections[0]];
    const support = left && right ? nth(piers, number - 1) : nth(abutments, left ? 1 : 0);
    const name = left && right ? `pier ${number}` : `${left ? 'right' : 'left'} abutment`;
    const backing = support?.backing_m ?? backing_m;
    return { number, name, support, backing, masonry: localMasonry(masonry, support?.masonry), left, right };
  });
}
