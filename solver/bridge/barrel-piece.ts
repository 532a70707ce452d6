import type { BarrelSpan } from '../../model/bridge/barrel.js';
import type { Across } from '../../model/bridge/traffic.js';
import { blockForces } from '../mechanics/blocks.js';
import { GROUND, type Joint, type Loads, type Prop, type Structure } from '../mechanics/structure.js';
import { between, cross, distance, dot, minus, rightOf, unit, type Vec } from '../mesh/plane.js';
import { combined3, type Vec3 } from '../mesh/space.js';
import { Shell } from '../shell/shell.js';
import {
  FREEDOMS,
  type ShellElement,
  type ShellMasonry,
  type ShellNode,
  type ShellPlace,
} from '../shell/shell-mesh.js';
import { contactsOf, landingOf, type Placement } from './across.js';
import type { RingSection } from './arch.js';
import type { Stretch } from './arrangements.js';
import { radians } from './fill.js';
import { depthAt } from './pressure.js';
import type { BridgeStructure } from './structure.js';

/** The length of a unit over its height, where neither is given. Stretchers have 3, and headers 1.5. */
export const ASSUMED_ASPECT = 2;

const LAYERS = 8;

/** At a free edge an element is no wider than these shares of the span and of the piece. Inwards they grow. */
const EDGE_ELEMENT = { ofSpan: 1 / 12, ofPiece: 1 / 6, growth: 1.4, fewest: 0.03 };

/** What the shell needs to know, beyond the slice. */
export interface PieceSettings extends Omit<BarrelSpan, 'cracks_z_m'> {
  readonly skew_deg: number;
  readonly law: ShellMasonry['law'];
  /** The order of magnitude of the thrust on a metre of width. */
  readonly expectedThrust: number;
  /** With it the piece is elastic; without it, rigid. In kPa, for the masonry of a joint. */
  readonly youngOf?: (joint: number) => number;
}

/** Vertical forces, two for each section of the ring: on the middle surface, and on the extrados. */
export type SectionForces = Float64Array;

/** For each section, what each line of nodes takes of its forces. */
export type LineShares = readonly (readonly number[])[];

/** The lines of nodes across a piece, closest at its edges. */
export function linesAcross([from, to]: Stretch, span: number, refinement: number): number[] {
  const { ofSpan, ofPiece, growth, fewest } = EDGE_ELEMENT;
  const first = Math.max(fewest * span, Math.min(ofSpan * span, ofPiece * (to - from)));
  const half =
    refinement * Math.max(1, Math.round(Math.log1p(((growth - 1) * (to - from)) / (2 * first)) / Math.log(growth)));
  const inwards = (k: number): number => (growth ** (k / refinement) - 1) / (growth ** (half / refinement) - 1) / 2;
  return Array.from(
    { length: 2 * half + 1 },
    (_, k) => from + (to - from) * (k > half ? 1 - inwards(2 * half - k) : inwards(k)),
  );
}

/** A piece of a barrel between two free edges, as a shell with a row of elements for each voussoir of its slice. */
export class BarrelPiece {
  readonly shell: Shell;
  readonly sections: readonly RingSection[];
  /** Of each section, round the middle surface from the left springing. */
  readonly arcs: readonly number[];
  /** The width that each line of nodes stands for. */
  readonly widths: readonly number[];

  /** The slice is one span on fixed springings. `structure` has its design strengths. */
  constructor(
    private readonly slice: BridgeStructure,
    structure: Structure,
    readonly lines: readonly number[],
    private readonly settings: PieceSettings,
  ) {
    const { sections, span } = slice.elevation.arches[0];
    this.sections = sections;
    let arc = 0;
    this.arcs = sections.map(
      (section, k) => (arc += distance(middleOf(section), middleOf(sections[k - 1] ?? section))),
    );
    this.widths = this.sharesOver([lines[0], lines[lines.length - 1]]);
    const springings = [0, sections.length - 1].flatMap((k) => lines.map((_, line) => this.nodeAt(k, line)));
    this.shell = new Shell(
      {
        nodes: sections.flatMap((section) => lines.map((z) => this.nodeOf(section, z))),
        elements: this.elementsOf(structure),
        held: springings.map((node) => ({ node, freedoms: FREEDOMS })),
      },
      { layers: LAYERS, expectedStress: settings.expectedThrust / span.ring_m, isRigid: !settings.youngOf },
    );
    for (const { block, at, direction, limit } of [...(structure.props ?? []), ...backingProps(structure)])
      this.widths.forEach((width, line) => {
        this.shell.addProp(this.placeOf(block, at, line), [...direction, 0], limit * width);
      });
  }

  nodeAt(section: number, line: number): number {
    return section * this.lines.length + line;
  }

  /** Of loads on the slice, which are all vertical. `width` multiplies them. */
  sectionForces(loads: Loads, width = 1): SectionForces {
    const forces = new Float64Array(2 * this.sections.length);
    for (const { block, at, force } of blockForces(this.slice.structure.blocks, loads)) {
      if (block === GROUND) continue;
      const { weights, level } = this.placeOf(block, at, 0);
      weights.forEach((weight, end) => {
        forces[2 * (block + end)] += weight * (1 - level) * force[1] * width;
        forces[2 * (block + end) + 1] += weight * level * force[1] * width;
      });
    }
    return forces;
  }

  /** For a load on each metre of the whole width. */
  get everywhere(): LineShares {
    return this.sections.map(() => this.widths);
  }

  /** For the load of one vehicle, when vehicles stand so. What lands beyond the piece is left out. */
  sharesOf(across: Across, placement: Placement): LineShares {
    return this.sections.map(({ outer }) => {
      const shares = this.lines.map(() => 0);
      for (const contacts of placement.map((centre) => contactsOf(across, centre)))
        for (const contact of contacts) {
          const [from, to] = landingOf(across, contact, depthAt(this.slice.elevation, outer[0]));
          this.sharesOver([from, to]).forEach((share, line) => {
            shares[line] += share / (contacts.length * (to - from));
          });
        }
      return shares;
    });
  }

  rowsOf(forces: SectionForces, shares: LineShares): Float64Array {
    const rows = this.shell.noForces();
    forces.forEach((force, k) => {
      shares[k >> 1].forEach((share, line) => {
        this.shell.addForce(rows, { nodes: [this.nodeAt(k >> 1, line)], weights: [share], level: k & 1 }, [
          0,
          force,
          0,
        ]);
      });
    });
    return rows;
  }

  /** For any shares, the velocities on which section forces work. */
  sectionVelocities(velocities: Float64Array): (shares: LineShares) => Float64Array {
    const rising = Array.from({ length: 2 * this.sections.length }, (_, k) =>
      this.lines.map((_, line) => this.shell.vectorAt(velocities, this.nodeAt(k >> 1, line), k & 1)[1]),
    );
    return (shares) =>
      Float64Array.from(rising, (ofLines, k) => ofLines.reduce((sum, v, line) => sum + v * shares[k >> 1][line], 0));
  }

  /** The integral of each line's shape function over a stretch. */
  private sharesOver([from, to]: Stretch): number[] {
    const { lines } = this;
    const shares = lines.map(() => 0);
    for (let k = 1; k < lines.length; k++) {
      const [start, end] = [Math.max(from, lines[k - 1]), Math.min(to, lines[k])];
      if (end <= start) continue;
      const onward = ((start + end) / 2 - lines[k - 1]) / (lines[k] - lines[k - 1]);
      shares[k - 1] += (1 - onward) * (end - start);
      shares[k] += onward * (end - start);
    }
    return shares;
  }

  private placeOf(block: number, at: Vec, line: number): ShellPlace {
    const ends = [this.sections[block], this.sections[block + 1]];
    const [before, after] = ends.map(({ inner, outer }) => cross(minus(outer, inner), minus(at, inner)));
    const share = before / (before - after);
    const [inner, outer] = [between(ends[0].inner, ends[1].inner, share), between(ends[0].outer, ends[1].outer, share)];
    const outward = minus(outer, inner);
    return {
      nodes: [this.nodeAt(block, line), this.nodeAt(block + 1, line)],
      weights: [1 - share, share],
      level: (2 * dot(minus(at, inner), outward)) / dot(outward, outward) - 1,
    };
  }

  /** The faces run at the skew, so z = the distance from the first face + x tan ψ. */
  private nodeOf(section: RingSection, fromFace: number): ShellNode {
    const middle = middleOf(section);
    const z = fromFace + middle[0] * Math.tan(radians(this.settings.skew_deg));
    return { at: [...middle, z], toExtrados: [...minus(section.outer, middle), 0] };
  }

  /** A row of elements is as weak as the weaker of its two joints. */
  private elementsOf({ joints }: Structure): ShellElement[] {
    const { law, unit_length_m = ASSUMED_ASPECT, unit_height_m = 1, youngOf } = this.settings;
    const beds = [...joints.keys()].filter((j) => joints[j].kind === 'bed');
    const known = new Map<string, ShellMasonry>();
    const turn = this.coursingAngle();
    return this.sections.slice(1).flatMap((section, k) => {
      const least = (of: (joint: Joint, j: number, section: RingSection) => number): number =>
        Math.min(...[k, k + 1].map((end) => of(joints[beds[end]], beds[end], this.sections[end])));
      const own = {
        ...{ law, aspect: unit_length_m / unit_height_m, poisson: this.slice.fabric.masonry.poisson ?? 0 },
        crushing: least(({ crushing }) => crushing),
        friction: least(({ friction }) => friction),
        young: least((_, j) => youngOf?.(j) ?? Infinity),
      };
      const masonry = known.get(JSON.stringify(own)) ?? own;
      known.set(JSON.stringify(own), masonry);
      const lost = 1 - least(({ from, to }, _, { inner, outer }) => distance(from, to) / distance(inner, outer));
      const round: Vec3 = [...unit(minus(middleOf(section), middleOf(this.sections[k]))), 0];
      const bedNormal = combined3([round, [0, 0, 1]], [Math.cos(turn), Math.sin(turn)]);
      return this.lines.slice(1).map((_, line) => ({
        nodes: [this.nodeAt(k, line), this.nodeAt(k + 1, line), this.nodeAt(k + 1, line + 1), this.nodeAt(k, line + 1)],
        ...{ masonry, bedNormal, lost },
      }));
    });
  }

  /** Helicoidal courses are square to the line that joins the ends of a face, on the developed barrel. */
  private coursingAngle(): number {
    const { sections, arcs, settings } = this;
    if (settings.coursing !== 'helicoidal') return 0;
    const span = middleOf(sections[sections.length - 1])[0] - middleOf(sections[0])[0];
    return Math.atan((Math.tan(radians(settings.skew_deg)) * span) / arcs[arcs.length - 1]);
  }
}

const middleOf = ({ inner, outer }: RingSection): Vec => between(inner, outer, 0.5);

/** Backing pushes square to the extrados, until it crushes. Its friction is left out. */
const backingProps = ({ joints }: Structure): Prop[] =>
  joints
    .filter(({ kind, ahead }) => kind === 'backing' && ahead !== GROUND)
    .map(({ ahead, from, to, crushing }) => ({
      block: ahead,
      at: between(from, to, 0.5),
      direction: rightOf(unit(minus(to, from))),
      limit: crushing * distance(from, to),
    }));
