import type { FieldRow } from './stored-results.js';

export type Point = readonly [x: number, y: number];

export type JointRow = FieldRow<'joints'> | FieldRow<'elastic_joints'>;
export type TriangleRow = FieldRow<'triangles'> | FieldRow<'elastic_triangles'>;

export const point = (x: number | null, y: number | null): Point => [x ?? 0, y ?? 0];

export const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

export const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The corners of a well-known-text polygon, each once. */
export function outlineOf({ outline_wkt }: { outline_wkt: string | null }): Point[] {
  const corners = (outline_wkt ?? '').replace(/^[^(]*\(\(|\)\)$/g, '').split(',');
  return corners.slice(0, -1).map((corner): Point => {
    const [x, y] = corner.trim().split(' ').map(Number);
    return [x, y];
  });
}

export const endsOf = (row: Pick<JointRow, 'x1_m' | 'y1_m' | 'x2_m' | 'y2_m'>): [Point, Point] => [
  point(row.x1_m, row.y1_m),
  point(row.x2_m, row.y2_m),
];

export const thrustOf = ({ thrust_x_m, thrust_y_m }: Pick<JointRow, 'thrust_x_m' | 'thrust_y_m'>): Point | undefined =>
  thrust_x_m === null ? undefined : point(thrust_x_m, thrust_y_m);

export const corners = [1, 2, 3] as const;

export const cornersOf = (row: TriangleRow): Point[] => corners.map((k) => point(row[`x${k}_m`], row[`y${k}_m`]));

/** The greater principal compression at a corner, in kPa. */
export function compressionAt(row: TriangleRow, k: 1 | 2 | 3): number {
  const [xx, yy, xy] = [row[`sxx${k}_kPa`] ?? 0, row[`syy${k}_kPa`] ?? 0, row[`sxy${k}_kPa`] ?? 0];
  return Math.max(0, Math.hypot((xx - yy) / 2, xy) - (xx + yy) / 2);
}

/** The velocity of a point of a block in the mechanism, in m/s. */
export function velocityAt(block: FieldRow<'blocks'>, [x, y]: Point): Point {
  const [cx, cy] = point(block.x_m, block.y_m);
  const spin = block.spin_rad_s ?? 0;
  return [(block.vx_m_s ?? 0) - spin * (y - cy), (block.vy_m_s ?? 0) + spin * (x - cx)];
}

/** The displacement of a point of a block, in mm. */
export function displacementAt(block: FieldRow<'elastic_blocks'>, at: Point): Point {
  const { ux_mm, uy_mm, rotation_rad } = block;
  return velocityAt(
    { ...block, weight_kN: null, vx_m_s: ux_mm, vy_m_s: uy_mm, spin_rad_s: 1000 * (rotation_rad ?? 0) },
    at,
  );
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export function boxOf(points: Iterable<Point>): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return { left, right, bottom, top };
}

export const greatest = <Item>(items: readonly Item[], size: (item: Item) => number): Item | undefined =>
  items.reduce<Item | undefined>(
    (best, item) => (best === undefined || size(item) > size(best) ? item : best),
    undefined,
  );

export const peak = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

/** Each pair of bed joints that follow one another along a ring or down a pier: the thrust line runs between them. */
export function neighbours<Joint extends JointRow>(joints: readonly Joint[]): [Joint, Joint][] {
  // Separated rings have several joints on one section.
  const sections: Joint[][] = [];
  for (const joint of joints.filter(({ kind }) => kind === 'bed')) {
    const section = sections.at(-1);
    if (section && section[0].part === joint.part && inLine(section[0], joint)) section.push(joint);
    else sections.push([joint]);
  }
  const middle = (joint: Joint): Point => between(...endsOf(joint), 0.5);
  return sections.slice(1).flatMap((section, k) => {
    if (section[0].part !== sections[k][0].part) return [];
    const [more, fewer] = section.length > sections[k].length ? [section, sections[k]] : [sections[k], section];
    return more.map((joint, ring): [Joint, Joint] => {
      const nearest = greatest(fewer, (other) => -distance(middle(joint), middle(other))) ?? joint;
      return [joint, more.length === fewer.length ? fewer[ring] : nearest];
    });
  });
}

/** Of a joint's depth. */
const OFF_LINE = 1e-5;

function inLine(a: JointRow, b: JointRow): boolean {
  const [from, to] = endsOf(a);
  return endsOf(b).every((end) => Math.abs(turn(from, to, end)) < OFF_LINE * distance(from, to));
}

const NOTICEABLE_SLIP = { shareOfFastest: 0.02, m_s: 1e-4 };

/** The joints whose slip is a noticeable part of the mechanism. */
export function slidingJoints(joints: readonly FieldRow<'joints'>[]): FieldRow<'joints'>[] {
  const slip = ({ slip_m_s }: FieldRow<'joints'>): number => Math.abs(slip_m_s ?? 0);
  const fastest = peak(joints.map((j) => Math.max(slip(j), Math.abs(j.rotation_rad_s ?? 0) * distance(...endsOf(j)))));
  return joints.filter(
    (joint) =>
      joint.kind !== 'backing' && slip(joint) > Math.max(NOTICEABLE_SLIP.shareOfFastest * fastest, NOTICEABLE_SLIP.m_s),
  );
}

/** A joint that carries nothing has no thrust. Where no stress field was found, nothing is known of it. */
export const isOpen = (joint: FieldRow<'joints'>): boolean => joint.normal_kN !== null && joint.thrust_x_m === null;
