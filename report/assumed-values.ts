import type { Assessment } from '../model/verdict.js';
import { significant } from './figures.js';
import type { BridgeRow } from './stored-results.js';
import { phraseOf, quantityOf } from './words.js';

type Use = (assessment: Assessment) => boolean;

const always: Use = () => true;
const slides: Use = ({ governing, doubts }) =>
  Boolean(governing.mode?.includes('sliding')) || doubts.some(({ name }) => name === 'sliding');
const fillResists: Use = ({ governing }) => governing.analysis !== 'ring';

/** What a survey can measure, by its path without places in lists. */
const measurable: Readonly<Record<string, Use>> = {
  'spans.ring_m': always,
  'spans.span_m': always,
  'spans.rise_m': always,
  'fill.cover_m': always,
  'fill.surfacing.depth_m': always,
  bridge_width_m: always,
  width_m: always,
  backing_m: always,
  'piers.thickness_m': always,
  'piers.height_m': always,
  'abutments.thickness_m': always,
  'abutments.height_m': always,
  'masonry.crushing_MPa': always,
  'masonry.friction': slides,
  'fill.friction_deg': fillResists,
  'fill.cohesion_kPa': fillResists,
  'fill.unit_weight_kN_m3': always,
  'masonry.unit_weight_kN_m3': always,
};

export interface AssumedValue {
  /** As `sensitivities` names it. */
  readonly input: string;
  readonly words: string;
  /** With its unit; the least, if it has several. */
  readonly assumed: string;
  /** Whether it is assumed in every span or pier. `sensitivity` changes them all together. */
  readonly everywhere: boolean;
  /** Whether it takes part in the governing collapse. */
  readonly isUsed: Use;
}

/** The measurable values that came from a default. A zero, such as no backing, is the default of every bridge, and is left out. */
export function assumedValues({ model_json, assumed_json }: BridgeRow): AssumedValue[] {
  const model: unknown = JSON.parse(model_json ?? 'null');
  const paths: string[] = JSON.parse(assumed_json ?? '[]');
  return Object.entries(measurable).flatMap(([input, isUsed]) => {
    const all = numbersAt(model, input.split('.'));
    const values = all.flatMap(([path, value]) =>
      value !== 0 && paths.some((field) => path.startsWith(`${field}.`)) ? value : [],
    );
    if (values.length === 0) return [];
    const assumed = quantityOf(input, significant(Math.min(...values), 4));
    return { input, words: phraseOf(input), assumed, everywhere: values.length === all.length, isUsed };
  });
}

/** Each path has its places in lists, and ends in a dot. */
function numbersAt(value: unknown, keys: readonly string[], path = ''): [path: string, value: number][] {
  if (Array.isArray(value)) return value.flatMap((item, k) => numbersAt(item, keys, `${path}${k}.`));
  if (keys.length === 0) return typeof value === 'number' ? [[path, value]] : [];
  return numbersAt(Reflect.get(Object(value), keys[0]), keys.slice(1), `${path}${keys[0]}.`);
}
