import type { Body } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { norm } from '../mesh/plane.js';
import { BlockStatics } from './block-statics.js';
import type { UpperCertificate } from './certify-mechanism.js';
import type { LowerCertificate } from './certify-stresses.js';
import type { Crossing } from './collapse-problem.js';
import { type Mechanism, powerOf } from './mechanism.js';
import type { Lower, MeshBounds, Upper } from './mesh-bounds.js';

/** The bounds of one load case on one mesh. */
export interface RefinementStep {
  readonly bounds: MeshBounds;
  readonly lower: Lower;
  readonly upper?: Upper;
  readonly certificate?: UpperCertificate;
}

/** How a certified field differs from the dead-load field, for each unit of its multiplier. */
export interface Anchor {
  /** 1 / its multiplier: the share of the field that a unit of load uses up. */
  readonly usage: number;
  /** Joint forces, less those of an elastic response to its live load. */
  readonly jointForces: Float64Array;
  /** Resultants of the regions and the props on the blocks. */
  readonly contacts: Float64Array;
}

/** One crossing at one position, and what is known of it. */
export class LoadCase {
  /** Whether the result's lower bound has to hold here. */
  examined = false;
  /** The dead load stands, so 0 is a lower bound from the start. */
  lower = 0;
  /** The certificate of `lower`. */
  proof: LowerCertificate | undefined;
  upper = Infinity;
  /** The refinement step, of any case, whose mechanism gives `upper`. */
  guide: Required<Pick<RefinementStep, 'upper' | 'bounds'>> | undefined;
  readonly steps: RefinementStep[] = [];
  /** From its best stress field. */
  anchor: Anchor | undefined;
  /** Why its bounds will come no closer. */
  limit: 'triangles' | 'punching' | 'precision' | 'nothing' | undefined;

  /** Whether it acts on blocks alone. */
  readonly onBlocks: boolean;
  /** The sum of its magnitudes. */
  readonly total: number;
  /** There are thousands of cases, so most keep only this. */
  private readonly resultants: { readonly first: number; readonly values: readonly number[] };
  private loads: Loads | undefined;

  constructor(
    body: Body,
    private readonly loadsAt: Crossing['loadsAt'],
    readonly crossing: number,
    readonly position: number,
  ) {
    const live = loadsAt(position);
    this.resultants = BlockStatics.of(body.structure).compactResultants(live.forces);
    this.onBlocks = live.strips.length === 0 && norm(live.acceleration) === 0;
    this.total = body.total(live);
  }

  get live(): Loads {
    this.loads ??= this.loadsAt(this.position);
    return this.loads;
  }

  /** The one that gives `upper`. */
  get mechanism(): Mechanism | undefined {
    return this.guide?.upper.balance.mechanism;
  }

  raiseTo(certificate: LowerCertificate): void {
    if (certificate.factor > this.lower) [this.lower, this.proof] = [certificate.factor, certificate];
  }

  powerIn(mechanism: Mechanism): number {
    if (!this.onBlocks) return powerOf(mechanism, this.live);
    const { values, first } = this.resultants;
    const { motions } = mechanism;
    let power = 0;
    for (let k = 0; k < values.length; k++) power += values[k] * motions[first + k];
    return power;
  }

  /** Its resultants on all the blocks, in `sums`. */
  writeResultants(sums: Float64Array): Float64Array {
    sums.fill(0).set(this.resultants.values, this.resultants.first);
    return sums;
  }
}
