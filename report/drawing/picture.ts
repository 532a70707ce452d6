import type { Model } from '../../model/model.js';
import type { Case } from '../cases.js';
import { bounds, fixed, inWords } from '../figures.js';
import { assessmentsOf } from '../standing.js';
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
  const size = { ...sizes.full, heading: [name ?? id, captionOf(chosen)] };
  const draw = chosen.fields.blocks || chosen.fields.triangles ? collapseDrawing : serviceDrawing;
  return `${draw(chosen.fields, size).source}\n`;
}

function captionOf({ row }: Case): string {
  const factor = bounds(row.factor_lower, row.factor_upper, 2, ' to ');
  const force = bounds(row.collapse_lower_kN, row.collapse_upper_kN, 0, ' to ');
  const findings = [
    row.status !== 'ok' && inWords(row.status),
    factor && (row.analysis === 'tilt' ? `collapses at ${factor} g` : `collapses at ${factor} times the load`),
    force && `or ${force} kN`,
    row.mode && `by ${inWords(row.mode)}`,
    row.max_compression_MPa !== null && `peak compression ${fixed(row.max_compression_MPa, 2)} MPa`,
  ];
  const verdict = row.verdict ? ` Verdict: ${row.verdict}.` : '';
  return `${[row.analysis, row.load].filter(Boolean).join(' under ')}: ${findings.filter(Boolean).join(', ')}.${verdict}`;
}
