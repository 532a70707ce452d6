import { z } from 'zod';
import { identityFields, stateFields } from '../bridge.js';
import type { Geometry } from './geometry.js';

const positive = z.number().positive();
const notNegative = z.number().nonnegative();
const frictionAngle = z.number().min(0).max(70);

export const metresPer = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254 } as const;
export const kilonewtonsPer = {
  N: 0.001,
  kN: 1,
  MN: 1000,
  kgf: 0.00980665,
  tf: 9.80665,
  lbf: 0.0044482216152605,
  kip: 4.4482216152605,
} as const;

const unitOf = <Unit extends string>(units: Record<Unit, number>) => z.enum(Object.keys(units) as [Unit, ...Unit[]]);

const group = (kind: string) => z.string().min(1).describe(`The name of a physical ${kind} of the mesh.`);

const anyMaterial = {
  group: group('surface'),
  young_MPa: positive.optional().describe("Young's modulus; `service` needs it."),
  poisson: z.number().min(0).lt(0.5).default(0.2).describe("Poisson's ratio."),
  unit_weight_kN_m3: notNegative.describe('Unit weight, acting along -y; 0 for a weightless body.'),
  thickness_m: positive.default(1).describe('Thickness out of the plane, or that of a vault.'),
  expansion_per_C: z.number().optional().describe('Coefficient of thermal expansion; a temperature change needs it.'),
};

const plane = z.enum(['stress', 'strain']).default('stress').describe('Plane stress or plane strain.');

const material = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('masonry').describe('Cracks in any direction.'),
    ...anyMaterial,
    plane,
    tension_MPa: notNegative.default(0).describe('Tensile strength, kept after cracking.'),
    crushing_MPa: positive.optional().describe('Crushing strength. Without it the masonry never crushes.'),
  }),
  z.strictObject({
    kind: z.literal('bonded').describe('Units in running bond, in plane stress, on joints with friction alone.'),
    ...anyMaterial,
    young_MPa: positive.optional().describe("Young's modulus of the units. Without it they are rigid."),
    unit_length_m: positive.describe('Length of a unit along its course, with one joint.'),
    unit_height_m: positive.describe('Height of a course.'),
    course_deg: z.number().min(-180).max(180).default(0).describe('Direction of the courses, anticlockwise from x.'),
    friction: positive.max(100).default(0.6).describe('Coefficient of friction on the joints.'),
    crushing_MPa: positive.describe('Crushing strength, across the courses and along them.'),
    joint_normal_N_mm3: positive.optional().describe('Stress that closes a joint by 1 mm; `service` needs it.'),
    joint_shear_N_mm3: positive.optional().describe('Stress that shears a joint by 1 mm; `service` needs it.'),
  }),
  z.strictObject({ kind: z.literal('elastic').describe('Never cracks or yields.'), ...anyMaterial, plane }),
  z.strictObject({
    kind: z.literal('soil').describe('Mohr-Coulomb in plane strain, with no tension.'),
    ...anyMaterial,
    friction_deg: frictionAngle.describe('Angle of internal friction.'),
    cohesion_kPa: notNegative.default(0).describe('Cohesion.'),
  }),
]);

const support = z.strictObject({
  group: group('curve on the boundary, or point,'),
  hold: z
    .enum(['x', 'y', 'xy', 'z', 'xz', 'yz', 'xyz'])
    .default('xy')
    .describe('The directions in which it cannot move. Only a vault has z.'),
  clamped: z.boolean().optional().describe('Whether a vault cannot turn there either.'),
});

const contact = z.strictObject({
  group: group('curve'),
  friction_deg: frictionAngle.describe('Angle of friction.'),
  cohesion_kPa: notNegative.default(0).describe('Adhesion in shear.'),
});

const tie = z.strictObject({
  group: group('curve'),
  yield_kN: positive.describe('The force at which the bar yields.'),
  area_mm2: positive.describe('Area of the bar.'),
  young_MPa: positive.default(200_000).describe("Young's modulus of the bar."),
});

const linear = z.strictObject({
  at_origin: z.number().default(0).describe('The value at x = y = 0.'),
  per_x_m: z.number().default(0).describe('Its increase for each metre of x.'),
  per_y_m: z.number().default(0).describe('Its increase for each metre of y.'),
});

const varying = (meaning: string) =>
  z.union([z.number(), linear]).optional().describe(`${meaning} A number, or a linear function of position.`);

const action = z
  .strictObject({
    group: group('group'),
    pressure_kPa: varying('On a boundary curve, pressing on the body; or on the extrados of a vault.'),
    shear_kPa: varying('On a boundary curve, anticlockwise round the body.'),
    traction_x_kPa: varying('On a boundary curve, along x.'),
    traction_y_kPa: varying('On a boundary curve, along y.'),
    force_x_kN: z.number().optional().describe('Along x: in all, evenly along a boundary curve; or on each point.'),
    force_y_kN: z.number().optional().describe('Along y, likewise.'),
    force_z_kN: z.number().optional().describe('Along z, on a vault.'),
    body_x_kN_m3: z.number().optional().describe('On a surface, along x, besides its weight.'),
    body_y_kN_m3: z.number().optional().describe('On a surface, along y, besides its weight.'),
    body_z_kN_m3: z.number().optional().describe('On a surface of a vault, along z.'),
    move_x_mm: varying('Movement of a support along x.'),
    move_y_mm: varying('Movement of a support along y.'),
    temperature_C: varying('Rise in temperature of a surface, or of points.'),
  })
  .refine((fields) => Object.keys(fields).length > 1, 'This does nothing to its group. Add a load, or remove it.');

const load = z.strictObject({
  name: z.string().min(1).describe('Names the load in the results.'),
  actions: z.array(action).min(1).describe('What acts together.'),
});

export const meshedFields = z.strictObject({
  ...identityFields,
  mesh: z.string().min(1).describe('A Gmsh mesh (ASCII 2.2 or 4.1) or a NOSA deck, by its path from this file.'),
  length_unit: unitOf(metresPer).optional().describe('Of the mesh: m if left out. A deck needs it.'),
  force_unit: unitOf(kilonewtonsPer).optional().describe('Of a deck, which needs it.'),
  dead_increments: z
    .int()
    .nonnegative()
    .optional()
    .describe("How many of a deck's increments are dead load. If left out: the first, when there are several."),
  materials: z.array(material).default([]).describe('One for each physical surface.'),
  supports: z.array(support).default([]).describe('They take any force, tension too.'),
  interfaces: z
    .array(contact)
    .default([])
    .describe('Curves that can open and slide: joints inside the mesh, or bearings on rigid ground at its boundary.'),
  ties: z.array(tie).default([]).describe('Bars bonded along curves.'),
  dead: z.array(action).default([]).describe('What always acts, besides the weight.'),
  loads: z.array(load).default([]).describe('Each is assessed on its own. With none, `service` takes the dead load.'),
  accepted: stateFields.accepted,
  // Which names are allowed is for meshed-file.ts to say.
  analyses: z.array(z.string()),
  accuracy: z
    .strictObject({
      bracket_percent: positive.default(2).describe('Refine until (upper - lower) / (upper + lower) is within this.'),
      max_triangles: z.int().min(1).max(200_000).optional().describe('Stop refining at about this many triangles.'),
    })
    .prefault({})
    .describe('How close the limit bounds must be.'),
});

export type MeshedFile = z.output<typeof meshedFields>;
export type Material = z.output<typeof material>;
export type Action = z.output<typeof action>;
export type ConstantOrLinear = number | z.output<typeof linear>;

/** Any plane structure or vault, with its mesh read in. */
export type MeshedModel = MeshedFile & { readonly geometry: Geometry };

/** The part of a meshed model that describes the structure and its dead load. */
export type MeshedStructure = Pick<MeshedModel, 'geometry' | 'materials' | 'supports' | 'interfaces' | 'ties' | 'dead'>;

export function valueAt(value: ConstantOrLinear | undefined, [x, y]: readonly [number, number]): number {
  return typeof value === 'object' ? value.at_origin + value.per_x_m * x + value.per_y_m * y : (value ?? 0);
}
