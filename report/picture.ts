import type { Model } from '../model/model.js';
import { assessmentsOf, conclusionOf } from '../model/verdict.js';
import { presentations } from './analyses.js';
import { canDraw, sizes } from './drawing/scene.js';
import { bounds, fixed, inWords, significant } from './figures.js';
import type { ResultWithFields } from './stored-results.js';

/** A whole SVG file of a model's governing case, or failing that of any result with fields. */
export function pictureOf({ id, name }: Model, results: readonly ResultWithFields[]): string | undefined {
  const [{ governing }] = assessmentsOf(results.map(({ row }) => row));
  const drawable = results.flatMap((result) => {
    const draw = presentations.get(result.row.analysis)?.picture;
    return draw && result.row.scenario === 'base' && canDraw(result.fields) ? { ...result, draw } : [];
  });
  const chosen = drawable.find(({ row }) => row === governing) ?? drawable.at(0);
  if (!chosen) return undefined;
  const size = { ...sizes.full, heading: [name ?? id, ...captionOf(chosen)] };
  return `${chosen.draw(chosen.fields, size).source}\n`;
}

function captionOf({ row }: ResultWithFields): string[] {
  const factor = bounds(row.factor_lower, row.factor_upper, 2, ' and ');
  const force = bounds(row.collapse_lower_kN, row.collapse_upper_kN, 0, ' to ');
  const where = factor?.includes(' and ') ? 'between' : 'at';
  const unit = presentations.get(row.analysis)?.factorUnit ?? `times the load${force ? ` (${force} kN)` : ''}`;
  const findings = [
    row.status !== 'ok' && `Status: ${inWords(row.status)}.`,
    factor && `It collapses ${where} ${factor} ${unit}.`,
    row.max_compression_MPa !== null && `The peak compression is ${fixed(row.max_compression_MPa, 2)} MPa.`,
    row.verdict &&
      row.required_factor &&
      `Against a required factor of ${significant(row.required_factor)}: ${conclusionOf(row)}.`,
  ];
  const labels = { Analysis: row.analysis, load: row.load, mode: inWords(row.mode) };
  const known = Object.entries(labels).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return [findings.filter(Boolean).join(' '), `${known.join('; ')}.`];
}
