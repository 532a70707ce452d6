import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { z } from 'zod';

export type Mark = 'seen' | 'second-hand' | 'recalled' | 'assumed';

/** How far each source of tests.yaml was seen. docs/bibliography.md gives them in full. */
const SOURCES = {
  cavicchi: 'seen',
  rr110: 'seen',
  cr26: 'seen',
  notes: 'second-hand',
  histra: 'second-hand',
  multi_span: 'second-hand',
  recalled: 'recalled',
  assumed: 'assumed',
} as const satisfies Record<string, Mark>;

const [given, optional] = [z.number(), z.number().optional()];

const inputsSchema = z.strictObject({
  collapse_kN: given,
  span_m: given,
  rise_m: given,
  ring_m: given,
  cover_m: given,
  width_m: given,
  masonry_kN_m3: given,
  crushing_MPa: optional,
  fill_kN_m3: given,
  friction_deg: given,
  cohesion_kPa: given,
  strip_m: given,
  strip_at: given,
  shape: z.string(),
  spans: optional,
  rings: optional,
  separated: z.boolean().optional(),
  voussoirs: optional,
  pier_height_m: optional,
  pier_thickness_m: optional,
  clay_below_m: optional,
  clay_kN_m3: optional,
  clay_cohesion_kPa: optional,
  clay_adhesion_kPa: optional,
  spread_deg: optional,
});

export type Inputs = z.infer<typeof inputsSchema>;

export interface CollapseTest {
  readonly id: string;
  readonly about: string;
  /** The likely cause, where a method that counts only part of the fill is above the test. */
  readonly overpredicted?: string;
  readonly inputs: Inputs;
  readonly marks: Readonly<Record<string, Mark>>;
}

type Entry = Omit<CollapseTest, 'inputs' | 'marks'> & { inputs: Record<keyof typeof SOURCES, object> };

export function collapseTests(): CollapseTest[] {
  const entries = load(readFileSync('bench/collapse-tests/tests.yaml', 'utf8')) as Entry[];
  return entries.map(({ inputs, ...test }) => {
    const marks = Object.entries(inputs).flatMap(([source, values]) =>
      Object.keys(values).map((name) => [name, SOURCES[source as keyof typeof SOURCES]]),
    );
    const values = inputsSchema.parse(Object.assign({}, ...Object.values(inputs)));
    return { ...test, inputs: values, marks: Object.fromEntries(marks) };
  });
}

/** Only these are counted in a headline. */
export const isDocumented = ({ marks }: CollapseTest): boolean =>
  ['collapse_kN', 'span_m', 'rise_m', 'ring_m'].every((name) => ['seen', 'second-hand'].includes(marks[name]));

/** The force on the strip. It is the same in every test, so that two tests of one bridge are one model. */
export const FORCE_KN = 100;

/** The fields of a bridge file. The middle span is loaded. */
export function bridgeOf(inputs: Inputs): object {
  const { shape, span_m, rise_m, ring_m, rings, separated, voussoirs, spans = 1, pier_thickness_m = 0 } = inputs;
  const { width_m, cover_m, friction_deg, cohesion_kPa, crushing_MPa, spread_deg } = inputs;
  const clay = {
    below_m: inputs.clay_below_m,
    unit_weight_kN_m3: inputs.clay_kN_m3,
    friction_deg: 0,
    cohesion_kPa: inputs.clay_cohesion_kPa,
    wall_cohesion_kPa: inputs.clay_adhesion_kPa,
  };
  const layers = clay.below_m === undefined ? undefined : [clay];
  const x_m = Math.floor(spans / 2) * (span_m + pier_thickness_m) + inputs.strip_at * span_m;
  const file = {
    width_m,
    spans: Array(spans).fill({ shape, span_m, rise_m, ring_m, rings, separated, voussoirs }),
    piers: spans > 1 ? [{ height_m: inputs.pier_height_m, thickness_m: pier_thickness_m }] : [],
    masonry: { unit_weight_kN_m3: inputs.masonry_kN_m3, crushing_MPa },
    fill: { cover_m, unit_weight_kN_m3: inputs.fill_kN_m3, friction_deg, cohesion_kPa, layers },
    loads: [{ patch: { force_kN: FORCE_KN, length_m: inputs.strip_m, x_m }, spread_deg }],
  };
  // As in a file, what is not given is left out.
  return JSON.parse(JSON.stringify(file));
}
