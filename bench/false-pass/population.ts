import { seeded } from '../seeded.js';

/** The fields of an input file. */
export type Fields = Record<string, unknown>;

/** An invented bridge under one moving load, with a basis stated at some of the levels that can state one. */
export interface Sample {
  readonly portfolio: Fields;
  readonly bridge: Fields & { spans: Fields[]; masonry: Fields; fill: Fields };
  readonly load: Fields;
  readonly span: number;
  /** Of all its spans and piers. */
  readonly length: number;
  /** The further random choices of a property. */
  readonly random: Random;
}

export interface Random {
  between(low: number, high: number): number;
  oneOf<Choice>(...choices: Choice[]): Choice;
  chance(share: number): boolean;
}

function randomOf(seed: number): Random {
  const uniform = seeded(seed);
  return {
    between: (low, high) => Number(uniform(low, high).toPrecision(4)),
    oneOf: (...choices) => choices[Math.floor(uniform(0, choices.length))],
    chance: (share) => uniform(0, 1) < share,
  };
}

export function defectOf({ between, oneOf }: Random, span: number, ring: number): Fields {
  const from_m = between(0, 0.9 * span);
  // Some state more strength than the masonry has.
  const damage = oneOf<Fields>(
    { mortar_loss_m: between(0.02, 0.2) * ring },
    { thickness_loss_m: between(0.02, 0.2) * ring },
    { crushing_MPa: between(1, 25) },
    { friction: between(0.35, 1) },
  );
  return { from_m, to_m: from_m + between(0.05, 0.5) * span, ...damage };
}

/** Spans of 1 to 30 m, cover to 6 m, loads up to three spans long. One in twenty is rated by `arch_fill`. */
export function sampleOf(seed: number): Sample {
  const random = randomOf(seed);
  const { between, oneOf, chance } = random;
  const span = Number((30 ** between(0, 1)).toPrecision(3));
  const shape = oneOf('segmental', 'segmental', 'segmental', 'semicircular', 'parabolic', 'elliptical');
  const rise = span * (shape === 'semicircular' ? 0.5 : between(0.18, 0.42));
  const ring = span * between(0.06, 0.12);
  const arch = {
    ...{ shape, span_m: span, rise_m: rise, ring_m: ring, voussoirs: oneOf(12, 15, 16, 20) },
    defects: chance(0.3) ? [defectOf(random, span, ring)] : [],
    ...(chance(0.08) && { rings: 2, separated: true }),
  };
  const pier = chance(0.12) && {
    height_m: span * between(0.2, 0.8),
    thickness_m: span * between(0.25, 0.35),
    courses: 3,
  };
  const abutment = chance(0.2) && {
    height_m: span * between(0.2, 0.7),
    thickness_m: span * between(0.3, 0.55),
    courses: 3,
  };
  const isRail = chance(0.3);
  const bridge = {
    id: `invented-${seed}`,
    ...(chance(0.3) ? { width_m: between(2.5, 4) } : { bridge_width_m: between(3.5, 10) }),
    spans: pier ? [arch, arch] : [arch],
    piers: pier ? [pier] : [],
    abutments: abutment ? [abutment] : [],
    backing_m: shape === 'elliptical' || chance(0.25) ? rise * between(0.2, 0.6) : 0,
    masonry: { unit_weight_kN_m3: between(18, 24), crushing_MPa: between(3, 20), friction: between(0.5, 0.8) },
    fill: {
      cover_m: chance(0.35) ? between(1, 6) : between(0.1, 1),
      unit_weight_kN_m3: between(16, 20),
      friction_deg: between(25, 40),
      cohesion_kPa: oneOf(0, 5, 15),
      slope_percent: chance(0.2) ? between(-5, 5) : 0,
    },
    ...(isRail && { track: {} }),
    lift_off: chance(0.5),
    analyses: [seed % 20 === 0 ? 'arch_fill' : 'ring'],
    accuracy: { bracket_percent: 5 },
    ...basisOf(random),
  };
  const length = pier ? 2 * span + pier.thickness_m : span;
  return {
    portfolio: basisOf(random),
    bridge,
    load: { name: 'load', ...loadOf(random, span, isRail), ...basisOf(random) },
    span,
    length,
    random,
  };
}

function basisOf({ between, oneOf }: Random): Fields {
  const name = oneOf('none', 'cs454', 'aashto', 'en1991-road');
  const edit = oneOf<Fields>(
    { condition_factor: between(0.5, 1) },
    { live_factor: between(1, 2) },
    { masonry_factor: between(1, 2) },
  );
  return oneOf<Fields>({}, {}, {}, { basis: name }, { basis: edit }, { basis: { based_on: name, ...edit } });
}

function loadOf({ between, oneOf }: Random, span: number, isRail: boolean): Fields {
  const count = oneOf(2, 3, 4);
  const axles = Array.from({ length: count }, (_, k) => ({
    force_kN: between(50, 250),
    offset_m: (k + between(0, 0.5)) * Math.min(2.5, (3 * span) / count),
  }));
  const long = { force_kN: between(100, 700), length_m: span * between(0.02, 3) };
  return isRail
    ? oneOf<Fields>({ vehicle: 'en1991-lm71' }, { axles })
    : oneOf<Fields>(
        { patch: long },
        { axles: [long] },
        { axles },
        { vehicle: oneOf('cs454-18t', 'cs454-26t', 'en1991-lm1') },
      );
}
