// An engineer's words for the keys of the input files. A key that is not listed is read from its own parts.

/** The ends of keys, the longer first. */
const units = Object.entries({
  kN_m3: 'kN/m³',
  N_mm3: 'N/mm³',
  mm2_m: 'mm²/m',
  N_mm: 'N/mm',
  kN_m: 'kN/m',
  per_C: 'per °C',
  mm2: 'mm²',
  percent: '%',
  deg: '°',
  C: '°C',
  ...Object.fromEntries(['kNm', 'kPa', 'MPa', 'kN', 'Hz', 'mm', 'm', 't'].map((unit) => [unit, unit])),
});

/** Where the parts of a key would puzzle or mislead. */
const names = new Map(
  Object.entries({
    'accuracy.bracket_percent': 'gap between the bounds',
    'passive.share': 'share of the passive pressure',
    adverse_dead_factor: 'dead-load factor where weight harms',
    adverse_surfacing_factor: 'surfacing factor where weight harms',
    surfacing_factor: 'surfacing factor where weight helps',
    backing_m: 'height of backing',
    base_m: 'width under no fill',
    below_m: 'depth of its top',
    bracket_percent: 'gap between the bounds',
    bridge_width_m: 'width of the barrel',
    cracks_z_m: 'longitudinal cracks, from the first face',
    cross_checks: 'cross-checks',
    crack_range_mm: 'limit on the range of opening',
    crushing_MPa: 'crushing strength',
    dead_factor: 'dead-load factor where weight helps',
    fill_cohesion_share: "mobilised share of the fill's cohesion",
    fill_strength_share: "mobilised share of the fill's friction",
    force_kN_m: 'force',
    foot_x_m: 'position of its foot',
    foot_y_m: 'level of its foot',
    friction: 'coefficient of friction',
    friction_deg: 'angle of friction',
    from_m: 'start',
    half_passive_at: 'sway that mobilises half the resistance',
    kerb_m: 'least distance of a wheel from the edge',
    lane_m: 'lane width',
    length_m: 'contact length',
    lift_off: 'axle lift-off',
    live_factor: 'live-load factor',
    masonry_factor: 'factor on crushing strength',
    per_depth: 'width gained per metre of fill',
    poisson: "Poisson's ratio",
    reach_m: 'fill modelled beyond each end',
    ring_friction: 'friction between rings',
    ring_m: 'ring thickness',
    separated: 'ring separation',
    slope_percent: 'gradient of the road',
    span_m: 'clear span',
    span_rise_factor: 'span/rise factor',
    spread_deg: 'angle of dispersal',
    springing_ring_m: 'ring thickness at the springings',
    step_m: 'step between the springings',
    strain_percent: 'strain at that force',
    stress_range_share: 'limit on the range of stress, over the crushing strength',
    tension_MPa: 'tensile strength',
    to_m: 'end',
    transfer: 'dispersal',
    wall_cohesion_kPa: 'adhesion to the masonry',
    wall_friction_deg: 'angle of friction on the masonry',
    width_m: 'effective width',
    x_m: 'position',
    yield_kN: 'yield force',
    young_MPa: "Young's modulus",
    z_m: 'position from the first face',
    basis: 'basis of assessment',
    dead: 'dead loads',
    imposed: 'imposed movement',
    mexe: 'MEXE',
    required: 'repair to be sized',
  }),
);

const analyses = new Map(
  Object.entries({
    ring: 'ring-alone',
    passive: 'passive-pressure',
    arch_fill: 'arch-and-fill',
    movement: 'change-of-shape',
    barrel: '3D barrel',
    mexe: 'MEXE',
    required: 'repair-sizing',
    frequencies: 'frequency',
  }),
);

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

const unitEnding = (key: string) => units.find(([end]) => key.endsWith(`_${end}`));

/** That of a key, or of the last key of a dotted path. */
export const unitOf = (path: string): string | undefined => unitEnding(path)?.[1];

export const nameOf = (key: string): string =>
  names.get(key) ?? key.slice(0, key.length - (unitEnding(key)?.[0].length ?? -1) - 1).replaceAll('_', ' ');

/** `spans.0.defects.1` as "span 1" and "defect 2". */
export function partsOf(keys: readonly string[]): string[] {
  const isIndex = (key = ''): boolean => /^\d+$/.test(key);
  return keys.flatMap((key, k) => {
    if (isIndex(key)) return [];
    return isIndex(keys[k + 1]) ? `${nameOf(key).replace(/s$/, '')} ${Number(keys[k + 1]) + 1}` : nameOf(key);
  });
}

/** `spans.0.ring_m` as "ring thickness of span 1", and `fill.cover_m` as "cover of the fill". */
export function phraseOf(path: string): string {
  const [last, ...owners] = partsOf(path.split('.')).reverse();
  const of = (owner: string): string => ` of ${/\d$/.test(owner) ? '' : 'the '}${owner === 'spans' ? 'arch' : owner}`;
  return names.get(path) ?? last + owners.map(of).join('');
}

/** A value with the unit of its key. */
export function quantityOf(path: string, value: number | string): string {
  const unit = unitOf(path);
  return unit === undefined ? String(value) : `${value}${unit === '°' ? '' : '\u00a0'}${unit}`;
}

/** As it stands before the word "analysis". */
export const analysisName = (analysis: string | null): string =>
  analyses.get(analysis ?? '') ?? analysis?.replaceAll('_', '-') ?? '';

const ANALYSIS =
  /(?:the )?`(ring|passive|arch_fill|movement|barrel|mexe|required|service|repeated_traffic|pushover|thrust|tilt|frequencies|sensitivity|collapse)`(?: analysis| cross-check)?/g;

/** With any value that follows, whose unit is in the key. */
const KEY = /\b([a-z]+(?:\.[a-z\d]+)*(?:_[A-Za-z0-9]+)+)\b((?: at| is assumed to be)? -?[\d.]*\d)?/g;

/** A message of the solver's, with words for the analyses, the keys and the factor that it names. */
export const inPlainWords = (message: string): string =>
  message
    .replace('`ring` alone', '`ring`')
    .replace(ANALYSIS, (_, name: string, at: number) => {
      const opens = /(^|[.:] )$/.test(message.slice(0, at));
      return `${opens ? 'The' : 'the'} ${analysisName(name)} analysis`;
    })
    .replace(/\bthe factor\b(?! of)/g, 'the adequacy factor')
    .replace(KEY, (whole, key: string, value?: string) =>
      names.has(key) || unitOf(key) ? phraseOf(key) + (value ? quantityOf(key, value) : '') : whole,
    );
