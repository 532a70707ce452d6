import type { Fields } from '../model/tables/fields.js';
import { between, distance, endsOf, greatest, type Point, point } from './geometry.js';
import type { FieldRow } from './stored-results.js';

// The statics of the stored state at collapse, set out as a checker would set them out.

/** The multiplier of the live load that the stored forces balance: that of the last mesh with both its bounds. */
export const stateFactor = ({ refinement = [] }: Fields): number | undefined =>
  refinement.findLast(({ factor_lower, factor_upper }) => factor_lower !== null && factor_upper !== null)
    ?.factor_lower ?? undefined;

/** The same fields, with the live load multiplied. */
export const withLoadTimes = (fields: Fields, factor = 1): Fields => ({
  ...fields,
  contacts: fields.contacts?.map((contact) => ({ ...contact, force_kN: (contact.force_kN ?? 0) * factor })),
});

export type Joint = FieldRow<'joints'>;

export const middleOf = (joint: Joint): Point => between(...endsOf(joint), 0.5);

export const depthOf = (joint: Joint): number => distance(...endsOf(joint));

/** Of the line from its first end to its second, anticlockwise from x, in degrees. */
export function angleOf(joint: Joint): number {
  const [[x1, y1], [x2, y2]] = endsOf(joint);
  return (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
}

/** A force on a block. */
export interface Action {
  /** The kind of a load, or the joint. */
  readonly source: string | Joint;
  readonly at: Point;
  readonly force: Point;
  /** Anticlockwise. */
  readonly couple: number;
}

export function actionsOn(block: number | null, fields: Fields): Action[] {
  const loads = (fields.block_loads ?? []).filter((load) => load.block === block);
  const joints = (fields.joints ?? []).filter(({ behind, ahead }) => behind === block || ahead === block);
  return [
    ...loads.map(({ kind, x_m, y_m, force_x_kN, force_y_kN, couple_kNm }) => ({
      source: kind ?? '',
      at: point(x_m, y_m),
      force: point(force_x_kN, force_y_kN),
      couple: couple_kNm ?? 0,
    })),
    ...joints.map((joint): Action => {
      const sign = joint.ahead === block ? 1 : -1;
      const [n, v, m] = [joint.normal_kN, joint.shear_kN, joint.moment_kNm].map((value) => sign * (value ?? 0));
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angleOf(joint) * Math.PI) / 180));
      return { source: joint, at: middleOf(joint), force: [n * sin + v * cos, v * sin - n * cos], couple: -m };
    }),
  ];
}

/** Anticlockwise. */
export const momentAbout = ([x, y]: Point, { at, force, couple }: Action): number =>
  (at[0] - x) * force[1] - (at[1] - y) * force[0] + couple;

/** The block that shows most: the voussoir that bears most of the live load, or else most from the soil. */
export function blockToWork({ blocks = [], block_loads = [] }: Fields): FieldRow<'blocks'> | undefined {
  const onRing = block_loads.filter(({ block }) => /span \d+$/.test(blocks[block ?? 0].part ?? ''));
  const [load] = ['live', 'soil', 'weight'].flatMap(
    (wanted) =>
      greatest(
        onRing.filter(({ kind }) => kind === wanted),
        ({ force_y_kN }) => Math.abs(force_y_kN ?? 0),
      ) ?? [],
  );
  return load && blocks[load.block ?? 0];
}
