import { SEMICIRCLE_TOLERANCE } from '../../model/bridge/span.js';
import type { ParseResult } from '../values/parse.js';
import { child, isGap, type ParsedValue, withField } from '../values/parsed.js';

/**
 * A semicircle's rise is often measured from a little below its springings, on the face of the abutment. Up to this
 * share over half the span, it is still a semicircle.
 */
const MOST_EXCESS_RISE = 0.1;

/** The shapes that a register gives for want of a survey. A quarter rise is that survey. */
const nominalShapes: readonly unknown[] = [undefined, 'segmental', 'semicircular', 'parabolic'];

/** Gives each span of a register's bridge the shape that its measurements call for. */
export function withSurveyedShapes(bridge: ParsedValue, { notes }: ParseResult): ParsedValue {
  const spans = child(bridge, 'spans');
  const items = spans?.items?.map((span) => surveyedShape(span, notes));
  return spans && items?.some((span, k) => span !== spans.items?.[k])
    ? withField(bridge, 'spans', { ...spans, items })
    : bridge;
}

function surveyedShape(span: ParsedValue, notes: ParseResult['notes']): ParsedValue {
  const [shape, rise] = [child(span, 'shape'), child(span, 'rise_m')];
  if (shape?.faulty || !nominalShapes.includes(shape?.value)) return span;
  const { locate } = span;
  const half = Number(child(span, 'span_m')?.value) / 2;
  if (!isGap(child(span, 'quarter_rise_m'))) {
    const isHalf = shape?.value === 'semicircular' && isGap(rise) && half > 0;
    return withField(withField(span, 'rise_m', isHalf ? { locate, value: half } : rise), 'shape', {
      locate,
      value: 'surveyed',
    });
  }
  const excess = Number(rise?.value) / half - 1;
  const isSemicircle = excess > SEMICIRCLE_TOLERANCE && excess <= MOST_EXCESS_RISE && shape?.value !== 'parabolic';
  if (!rise || !isSemicircle) return span;
  notes.push({
    ...rise.locate(),
    message: 'The rise is a little over half the span, and the arch is read as a semicircle.',
  });
  return withField(withField(span, 'rise_m', undefined), 'shape', { locate, value: 'semicircular' });
}

/** The schema finds a missing rise or width only once all else is right, and a row's faults are best told together. */
export function checkRiseAndWidth(bridge: ParsedValue, { problems }: ParseResult): void {
  for (const [index, span] of child(bridge, 'spans')?.items?.entries() ?? []) {
    const [shape, rise] = [child(span, 'shape'), child(span, 'rise_m')];
    if (!isGap(rise) || shape?.faulty || shape?.value === 'semicircular' || child(span, 'points')) continue;
    const message = `spans.${index}.rise_m is missing. Add it, or give the shape as semicircular.`;
    problems.push({ ...(rise ?? span).locate(), message });
  }
  const widths = [child(bridge, 'bridge_width_m'), child(bridge, 'width_m')];
  if (widths.every(isGap)) {
    const message = `${!widths[0] && widths[1] ? 'width_m' : 'bridge_width_m'} is missing. Add it.`;
    problems.push({ ...(widths[0] ?? widths[1] ?? bridge).locate(), message });
  }
}
