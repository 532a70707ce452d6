import type { Model } from '../../model/model.js';
import { assessmentsOf, conclusionOf } from '../../model/verdict.js';
import type { Case } from '../cases.js';
import { bounds, fixed, inWords, significant } from '../figures.js';
import { collapseDrawing } from './collapse.js';
import { canDraw, sizes } from './scene.js';
import { serviceDrawing } from './service.js';

/** A whole SVG file of a model's governing case, or failing that of any result with fields. */
export function pictureOf({ id, name }: Model, cases: readonly Case[]): string | undefined {
  const [{ governing }] = assessmentsOf(cases.map(({ row }) => row));
  const drawable = cases.filter(
    ({ row, fields }) => row.scenario === 'base' && row.analysis !== 'thrust' && canDraw(fields),
  );
  const chosen = drawable.find(({ row }) => row === governing) ?? drawable.at(0);
  if (!chosen) return undefined;
  const size = { ...sizes.full, heading: [name ?? id, ...captionOf(chosen)] };
  const draw = chosen.fields.blocks || chosen.fields.triangles ? collapseDrawing : serviceDrawing;
  return `${draw(chosen.fields, size).source}\n`;
}

function captionOf({ row }: Case): string[] {
  const factor = bounds(row.factor_lower, row.factor_upper, 2, ' and ');
  const force = bounds(row.collapse_lower_kN, row.collapse_upper_kN, 0, ' to ');
  const where = factor?.includes(' and ') ? 'between' : 'at';
  const findings = [
    row.status !== 'ok' && `Status: ${inWords(row.status)}.`,
    factor &&
      `It collapses ${where} ${factor} ${row.analysis === 'tilt' ? 'g' : `times the load${force ? ` (${force} kN)` : ''}`}.`,
    row.max_compression_MPa !== null && `The peak compression is ${fixed(row.max_compression_MPa, 2)} MPa.`,
    row.verdict &&
      row.required_factor &&
      `Against a required factor of ${significant(row.required_factor)}: ${conclusionOf(row)}.`,
  ];
  const labels = { Analysis: row.analysis, load: row.load, mode: inWords(row.mode) };
  const known = Object.entries(labels).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return [findings.filter(Boolean).join(' '), `${known.join('; ')}.`];
}
