import { SEMICIRCLE_TOLERANCE } from '../../model/bridge/span.js';
import type { Problem } from '../entry.js';
import { child, isGap, type ParsedValue, withField } from '../values/parsed.js';

// A register often names a span's shape loosely, or not at all. Its measured rises then decide.

/**
 * A semicircle's rise is often measured from a little below its springings, on the face of the abutment. Up to this
 * share over half the span, it is still a semicircle.
 */
const MOST_EXCESS_RISE = 0.1;

/** These meet their springings upright, which a curve through the quarter points would not. */
const ovals: readonly unknown[] = ['elliptical', 'three_centred'];

/** These give way to a curve through the quarter points, where those were measured. */
const plainCurves: readonly unknown[] = [undefined, 'segmental', 'semicircular', 'parabolic'];

/** Gives each span of a bridge the shape that its measurements call for. */
export function withMeasuredShapes(bridge: ParsedValue, notes: Problem[]): ParsedValue {
  const spans = child(bridge, 'spans');
  const items = spans?.items?.map((span) => withMeasuredShape(span, notes));
  const isChanged = items?.some((span, k) => span !== spans?.items?.[k]);
  return spans && isChanged ? withField(bridge, 'spans', { ...spans, items }) : bridge;
}

function withMeasuredShape(span: ParsedValue, notes: Problem[]): ParsedValue {
  const [shape, quarterRise] = [child(span, 'shape'), child(span, 'quarter_rise_m')];
  if (shape?.faulty) return span;
  if (isGap(quarterRise)) return asSemicircleIfNearly(span, notes);
  // A quarter rise of 0 was not measured. An oval that does not fit its own gets a doubt.
  if (quarterRise?.value === 0 || (ovals.includes(shape?.value) && !quarterRise?.faulty))
    return asSemicircleIfNearly(withField(span, 'quarter_rise_m', undefined), notes);
  return plainCurves.includes(shape?.value) ? throughQuarterPoints(span) : span;
}

function throughQuarterPoints(span: ParsedValue): ParsedValue {
  const surveyed = withValue(span, 'shape', 'surveyed');
  const hasImpliedRise = child(span, 'shape')?.value === 'semicircular' && isGap(child(span, 'rise_m'));
  return hasImpliedRise && halfSpan(span) > 0 ? withValue(surveyed, 'rise_m', halfSpan(span)) : surveyed;
}

function asSemicircleIfNearly(span: ParsedValue, notes: Problem[]): ParsedValue {
  const [shape, rise] = [child(span, 'shape')?.value ?? 'segmental', child(span, 'rise_m')];
  const excess = Number(rise?.value) / halfSpan(span) - 1;
  const isCircular = shape === 'segmental' || shape === 'semicircular';
  if (!(rise && isCircular && excess > SEMICIRCLE_TOLERANCE && excess <= MOST_EXCESS_RISE)) return span;
  notes.push({
    ...rise.locate(),
    message: 'The rise is a little over half the span, and the arch is read as a semicircle.',
  });
  return withValue(withField(span, 'rise_m', undefined), 'shape', 'semicircular');
}

const halfSpan = (span: ParsedValue): number => Number(child(span, 'span_m')?.value) / 2;

const withValue = (span: ParsedValue, key: string, value: string | number): ParsedValue =>
  withField(span, key, { locate: span.locate, value });
