import { completeRow, integer, number, type Row, text } from '../table.js';

export type Status = 'ok' | 'dead_load_unstable' | 'no_collapse' | 'not_converged' | 'invalid' | 'failed';

/** A weak bridge is an answer. These are not. */
export const unanswered: readonly Status[] = ['invalid', 'failed', 'not_converged'];

export const resultsTable = {
  meaning: 'One row for each analysis of each bridge, scenario and load.',
  columns: {
    bridge_id: text('The id of the bridge.'),
    scenario: text('The scenario; the plain one is `base`.'),
    load: text('The name of the load; null for an analysis that has none.'),
    analysis: text('The analysis.'),
    status: text('`ok`, `dead_load_unstable`, `no_collapse`, `not_converged`, `invalid` or `failed`.'),
    factor_lower: number(
      'Lower bound on the multiplier of the load at collapse; for `tilt`, on the acceleration in g.',
    ),
    factor_upper: number('Upper bound on that multiplier; equal to the lower for `ring` and `passive`.'),
    collapse_lower_kN: number('`factor_lower` times the total force of the load.'),
    collapse_upper_kN: number('`factor_upper` times the total force of the load.'),
    bracket_percent: number('100 (upper - lower) / (upper + lower).'),
    position_m: number('The governing position of the load.'),
    mode: text('`hinges`, `sliding`, `crushing`, `ring_separation`, `fill_bearing`, or several joined by `+`.'),
    verdict: text('`pass` if the lower bound suffices, `fail` if the upper bound does not, else `undecided`.'),
    required_factor: number('The multiplier that suffices: the required margin over the condition factor.'),
    basis: text('The basis whose factors the load and the strengths carry.'),
    rests_on: text('The analysis that this basis rests the verdict on; null if it does not choose.'),
    arrangement: text('The governing set of axles, with its direction, impact and lane load.'),
    force_kN: number('The total factored force of that arrangement.'),
    width_m: number('The width that carries it.'),
    span: integer('The span under the heaviest axle, or nearest to it, from 1.'),
    voussoirs: integer('The number of voussoirs that the bounds used, for spans that give none.'),
    part: text('The span, pier or other part that moves most.'),
    factor_sliding_estimate: number(
      'Where joints slide: the least multiplier found if they do not dilate. An estimate, not a bound.',
    ),
    bond_shear_kPa: number(
      'For bonded rings: the greatest shear stress between them, at the collapse load of the lower bound.',
    ),
    factor_separated_lower: number(
      'From the rating that decides: lower bound on the multiplier if those rings separate, less an allowance for assumed voussoirs; 0 if it then cannot stand.',
    ),
    factor_separated_upper: number('Upper bound on that multiplier.'),
    factor_movement_estimate: number(
      'The least peak of the multiplier when the change of shape is followed. An estimate, not a bound. A rating gives it only if it falls short.',
    ),
    barrel_ratio: number(
      'The capacity of the barrel in three dimensions, over that which the plane analysis assumed. An estimate, not a bound.',
    ),
    factor_barrel_estimate: number('That times the multiplier of `passive` (`barrel`).'),
    implied_width_m: number('The effective width that would give that capacity: `barrel_ratio` times `width_m`.'),
    position_z_m: number('Where the vehicle nearest to the first face has its centre, from that face (`barrel`).'),
    assumed_young_MPa: number(
      "The least Young's modulus that was assumed for the masonry, to follow the change of shape or for `barrel` in service.",
    ),
    collapse_movement_mm: number(
      'The largest movement of a support at which the unloaded bridge still stands, as all grow in proportion (`movement`).',
    ),
    passing_weight_t: number('The highest weight level that passes with no doubt, of this vehicle and those lighter.'),
    limiting_weight_t: number('The lowest such level that does not pass.'),
    passing_category: text('The highest categories that were tried and pass with no doubt, with commas between.'),
    limiting_category: text('The lowest that were tried and do not.'),
    e_rating: integer('For a Cooper train: the greatest E number that passes with no doubt; 0 if none does.'),
    mexe_provisional_t: number('The provisional axle load (`mexe`).'),
    mexe_axle_t: number('The modified axle load (`mexe`).'),
    max_compression_MPa: number('Peak compressive stress in the masonry (`service`, `pushover`, `movement`).'),
    max_crack_ratio: number(
      'Deepest crack over the depth of its joint (`service`, `pushover`, `movement`, `frequencies`).',
    ),
    max_deflection_mm: number(
      'Largest movement of the masonry from its unloaded shape (`service`, `pushover`, `movement`).',
    ),
    live_deflection_mm: number(
      'Largest movement of the masonry that the live load causes (`service`, `pushover`, `movement`).',
    ),
    stress_range_MPa: number('The widest range of stress at a joint as the load crosses (`repeated_traffic`).'),
    crack_range_mm: number('The widest range by which a joint opens and closes (`repeated_traffic`).'),
    peak_kN: number('Highest load on the curve (`pushover`, `movement`), or the collapse load (`barrel`).'),
    ductility_demand: number(
      'Peak compressive strain over the strain at which crushing starts (`service`, `pushover`, `movement`).',
    ),
    ductility_1_kN: number('The load at which crushing starts (`pushover`).'),
    ductility_2_kN: number('The load at which the ductility demand reaches 2 (`pushover`).'),
    thrust_min_kN: number('Least horizontal thrust on an abutment under dead load (`thrust`).'),
    thrust_max_kN: number('Greatest such thrust; null if nothing limits it (`thrust`).'),
    geometric_factor: number('How many times thinner the ring could be and still hold a line of thrust (`thrust`).'),
    first_frequency_Hz: number('The lowest natural frequency in the plane of the arch (`frequencies`).'),
    input: text('The input that matters most (`sensitivity`), or that was solved for (`required`).'),
    input_value: number('Its present value, in the unit of its name; the least, if it has several.'),
    elasticity: number('Percentage change of the factor for each 1 % that this input grows (`sensitivity`).'),
    required_value: number('Its least value at which the load is proven to pass; null if none is (`required`).'),
    doubts: text(
      'Each reason why a pass may be false, a line each, as `name: cause and remedy`. `verdict` ignores them.',
    ),
    accepted: text('Each doubt that the input accepts, a line each, as `name: reason`.'),
    warnings: text('What an engineer should know, one warning a line.'),
    message: text('Why there is no number.'),
    job_key: text('Joins this row to its fields.'),
  },
} as const;

export type ResultRow = Row<typeof resultsTable.columns> & { status: Status };

/** The columns that say whose result a row is. They are no part of a job's key. */
export type ResultLabel = Pick<ResultRow, 'bridge_id' | 'scenario' | 'load' | 'analysis'>;

/** What a job finds out: it depends on the job's inputs alone. */
export type Finding = Partial<Omit<ResultRow, keyof ResultLabel | 'job_key' | 'accepted'>> & { status: Status };

/** The doubts that the input of a scenario raises, and those that it accepts. They are no part of a job's key. */
export type InputDoubts = Pick<ResultRow, 'doubts' | 'accepted'>;

export function resultRow(
  label: ResultLabel,
  finding: Finding,
  job_key: string | null,
  ofInput?: InputDoubts,
): ResultRow {
  // A doubt about the input is a doubt about every weight level.
  const inDoubt = ofInput?.doubts && {
    doubts: warningsOf(finding.doubts ?? '', ofInput.doubts),
    passing_weight_t: null,
    passing_category: null,
    e_rating: null,
  };
  const values = { ...finding, ...inDoubt, ...label, accepted: ofInput?.accepted, job_key };
  return { ...completeRow(resultsTable.columns, values), status: finding.status };
}

/** The `warnings` column, from those warnings that apply. */
export const warningsOf = (...warnings: readonly (string | false | undefined)[]): string | null =>
  warnings.filter(Boolean).join('\n') || null;
