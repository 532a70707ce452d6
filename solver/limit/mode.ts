import { distance } from '../mesh/plane.js';
import { blockSpeeds, jointRates, type Mechanism, topSpeed } from './mechanism.js';

export type Mode = 'hinges' | 'sliding' | 'crushing' | 'ring_separation' | 'fill_bearing';

/** A rate below this share of the largest of its kind is the optimiser's noise, or too small to name. */
const NOTICEABLE = 0.02;

export interface JointMotion {
  /** Positive when it opens at the joint's first end. */
  readonly rotation: number;
  readonly slip: number;
  readonly turns: boolean;
  readonly slides: boolean;
  readonly opens: boolean;
  /** More than half of its depth closes. */
  readonly crushes: boolean;
  /** Where it neither opens nor closes, as a share of the way from its first end. */
  readonly pivot: number;
}

export function jointMotions(mechanism: Mechanism): JointMotion[] {
  const { joints } = mechanism.body.structure;
  const rates = joints.map((joint) => jointRates(mechanism, joint));
  const largest = rates.reduce((most, rate) => Math.max(most, ...rate.map(Math.abs)), 0);
  const top = topSpeed(mechanism);
  const moving = blockSpeeds(mechanism).some((speed) => speed > NOTICEABLE * top);
  const least = moving ? NOTICEABLE * largest : Infinity;
  return joints.map(({ from, to, friction }, j) => {
    const [first, second, slip] = rates[j];
    const lift = Number.isFinite(friction) ? friction * Math.abs(slip) : 0;
    return {
      rotation: (first - second) / distance(from, to),
      slip,
      turns: Math.abs(first - second) > least,
      slides: Math.abs(slip) > least,
      opens: Math.max(first, second) > least,
      crushes: lift - (first + second) / 2 > least,
      pivot: Math.min(1, Math.max(0, (first - lift) / (first - second))),
    };
  });
}

/** How the blocks fail. If they stay still, it is the fill. A structure without blocks has no named mode. */
export function modesOf(mechanism: Mechanism): Mode[] {
  const { joints } = mechanism.body.structure;
  const motions = jointMotions(mechanism);
  const beds = motions.filter((_, j) => joints[j].kind === 'bed');
  const found: [Mode, boolean][] = [
    ['hinges', beds.some(({ turns }) => turns)],
    ['sliding', beds.some(({ slides }) => slides)],
    ['crushing', beds.some(({ crushes }) => crushes)],
    ['ring_separation', motions.some(({ slides, opens }, j) => joints[j].kind === 'ring' && (slides || opens))],
  ];
  const modes = found.filter(([, present]) => present).map(([mode]) => mode);
  return modes.length === 0 && joints.length > 0 && mechanism.controls.length > 0 ? ['fill_bearing'] : modes;
}

/** The part whose blocks move fastest. */
export function fastestPart(mechanism: Mechanism): string | undefined {
  const speeds = blockSpeeds(mechanism);
  const fastest = speeds.reduce((best, speed, block) => (speed > speeds[best] ? block : best), 0);
  return mechanism.body.structure.blocks[fastest]?.part;
}
