import { type Span, surveyOf } from '../../model/bridge/span.js';
import { cross, distance, dot, minus, plus, times, turned, unit, type Vec } from '../mesh/plane.js';

/** Runs from the left springing, at the origin, to the right one as t goes from 0 to 1. */
type Curve = (t: number) => Vec;

/** A point of the intrados, and the step from it across a ring of unit thickness. */
export interface Station {
  readonly at: Vec;
  readonly across: Vec;
}

/** The length of a curve is measured along this many chords. */
const SAMPLES = 2048;

/** An arc that leaves its chord at less than this, in radians, is the chord: its formula tends to 0 / 0. */
const STRAIGHT = 1e-9;

/** A unit tangent with less than this along x is vertical, to within rounding. */
const VERTICAL = 1e-7;

/** The step in t over which a tangent is found. */
const TANGENT_STEP = 1e-5;

/** An overhang is looked for this far in t from a springing, and counts if it is more than rounding, in metres. */
const NEAR_SPRINGING = 1e-3;
const ROUNDING_M = 1e-9;

/** Bisection for t stops at this width, which is near the precision of a double. */
const T_TOLERANCE = 1e-13;

const angleFrom = (a: Vec, b: Vec): number => Math.atan2(cross(a, b), dot(a, b));

/** The point a share t along the circular arc from a to b that leaves its chord at `chordAngle` radians. */
function onArc(a: Vec, b: Vec, chordAngle: number, t: number): Vec {
  const share = Math.abs(chordAngle) < STRAIGHT ? t : Math.sin(t * chordAngle) / Math.sin(chordAngle);
  return plus(a, times(turned(minus(b, a), (1 - t) * chordAngle), share));
}

/** The angle to its chord of the arc from a to b on the circle that goes on through c, by the tangent-chord theorem. */
const chordAngleBefore = (a: Vec, b: Vec, c: Vec): number => angleFrom(minus(b, c), minus(a, c));

/** At each point, the tangent of the circle through it and its two neighbours. */
function tangentsThrough(points: readonly Vec[]): Vec[] {
  const last = points.length - 1;
  return points.map((point, k) => {
    if (k === last)
      return turned(unit(minus(point, points[k - 1])), -chordAngleBefore(points[k - 1], point, points[k - 2]));
    return turned(
      unit(minus(points[k + 1], point)),
      chordAngleBefore(point, points[k + 1], points[k === 0 ? 2 : k - 1]),
    );
  });
}

/** Tilts a tangent back to the vertical if it overhangs. */
const upright = (tangent: Vec): Vec => (tangent[0] > VERTICAL ? tangent : [0, Math.sign(tangent[1])]);

/**
 * A smooth curve through the points, which is a circle if they lie on one: it blends the arcs' angles to each chord.
 */
function circleSpline(points: readonly Vec[]): Curve {
  const tangents = tangentsThrough(points).map(upright);
  const pieces = points.length - 1;
  return (t) => {
    const k = Math.min(pieces - 1, Math.floor(t * pieces));
    const share = t * pieces - k;
    const chord = minus(points[k + 1], points[k]);
    const chordAngle = (1 - share) * angleFrom(chord, tangents[k]) + share * angleFrom(tangents[k + 1], chord);
    return onArc(points[k], points[k + 1], chordAngle, share);
  };
}

/** A whole curve from its left half. */
const mirrored =
  (half: Curve, span: number): Curve =>
  (t) => {
    const [x, y] = half(1 - Math.abs(2 * t - 1));
    return [t <= 0.5 ? x : span - x, y];
  };

function threeCentredHalf(a: number, b: number, haunchRadius?: number): Curve {
  const r = haunchRadius ?? (a * a + b * b - (a - b) * Math.hypot(a, b)) / (2 * a);
  // The crown's circle touches the haunch's: (R - r)² = (a - r)² + (R - b)².
  const R = ((a - r) ** 2 + b * b - r * r) / (2 * (b - r));
  const sweep = Math.atan2(R - b, a - r);
  const join: Vec = [r * (1 - Math.cos(sweep)), r * Math.sin(sweep)];
  return (t) =>
    t < 0.5 ? onArc([0, 0], join, sweep / 2, 2 * t) : onArc(join, [a, b], (Math.PI / 2 - sweep) / 2, 2 * t - 1);
}

function pointedHalf(a: number, b: number, quarterRise?: number): Curve {
  const apex: Vec = [a, b];
  const chordAngle =
    quarterRise === undefined ? Math.atan2(a, b) : -angleFrom([a / 2, quarterRise], [a / 2, b - quarterRise]);
  return (t) => onArc([0, 0], apex, chordAngle, t);
}

/** The curve with its springings level. */
function levelCurve({ shape, span_m, rise_m = 0, haunch_radius_m, quarter_rise_m }: Span): Curve {
  const a = span_m / 2;
  if (shape === 'parabolic') return (t) => [t * span_m, 4 * rise_m * t * (1 - t)];
  if (shape === 'three_centred') return mirrored(threeCentredHalf(a, rise_m, haunch_radius_m), span_m);
  if (shape === 'pointed') return mirrored(pointedHalf(a, rise_m, quarter_rise_m), span_m);
  const b = shape === 'elliptical' ? rise_m : a;
  return (t) => [a * (1 - Math.cos(Math.PI * t)), b * Math.sin(Math.PI * t)];
}

function curveOf(span: Span): Curve {
  const { shape, span_m, step_m, rise_m = 0 } = span;
  if (shape === 'surveyed') return circleSpline(surveyOf(span).map(({ x_m, y_m }) => [x_m, y_m]));
  if (shape === 'segmental') {
    const rise = Math.min(rise_m, span_m / 2);
    const chordAngle = -angleFrom([span_m / 2, step_m / 2 + rise], [span_m / 2, step_m / 2 - rise]);
    return (t) => onArc([0, 0], [span_m, step_m], chordAngle, t);
  }
  const level = levelCurve(span);
  return (t) => {
    const [x, y] = level(t);
    return [x, y + (step_m * x) / span_m];
  };
}

/** The values of t that cut a curve into `count` equal lengths. */
function equalLengths(curve: Curve, count: number): number[] {
  const points = Array.from({ length: SAMPLES + 1 }, (_, k) => curve(k / SAMPLES));
  const lengths = [0];
  for (let k = 1; k <= SAMPLES; k++) lengths.push(lengths[k - 1] + distance(points[k - 1], points[k]));
  let k = 0;
  return Array.from({ length: count + 1 }, (_, cut) => {
    const length = (lengths[SAMPLES] * cut) / count;
    while (k < SAMPLES - 1 && lengths[k + 1] < length) k++;
    return Math.min(1, (k + (length - lengths[k]) / (lengths[k + 1] - lengths[k])) / SAMPLES);
  });
}

const outward = ([x, y]: Vec): Vec => [-y, x];

/** The normal of a smooth curve, and the mitre at an apex. */
function acrossAt(curve: Curve, t: number): Vec {
  const step = TANGENT_STEP;
  if (t < step) return outward(upright(tangentsThrough([0, step, 2 * step].map(curve))[0]));
  if (t > 1 - step) return outward(upright(tangentsThrough([1 - 2 * step, 1 - step, 1].map(curve))[2]));
  const before = unit(minus(curve(t), curve(t - step)));
  const after = unit(minus(curve(t + step), curve(t)));
  return outward(times(plus(before, after), 1 / (1 + dot(before, after))));
}

/** The ends of `count` voussoirs of equal length, which on a circle subtend equal angles. */
export function stationsOf(span: Span, count = span.voussoirs): Station[] {
  const curve = curveOf(span);
  const cuts = equalLengths(curve, count);
  const points = cuts.map(curve);
  // A survey is noisy, so its joints take their direction from the neighbouring joints.
  const across =
    span.shape === 'surveyed' ? tangentsThrough(points).map(upright).map(outward) : cuts.map((t) => acrossAt(curve, t));
  return points.map((at, k) => ({ at, across: across[k] }));
}

/** Whether the intrados leans out past a springing. */
export function overhangs(span: Span): boolean {
  const curve = curveOf(span);
  return curve(NEAR_SPRINGING)[0] < -ROUNDING_M || curve(1 - NEAR_SPRINGING)[0] > span.span_m + ROUNDING_M;
}

/** Height of the intrados above the line of the springings, a share of the way across the span. */
export function riseAt(span: Span, share: number): number {
  const curve = curveOf(span);
  let [low, high] = [0, 1];
  while (high - low > T_TOLERANCE) {
    const t = (low + high) / 2;
    if (curve(t)[0] < share * span.span_m) low = t;
    else high = t;
  }
  return curve(low)[1] - share * span.step_m;
}
