import { number } from '../table.js';

/** One column of numbers, whose computed name the type keeps. */
export const namedColumn = <Name extends string>(name: Name, meaning: string) =>
  ({ [name]: number(meaning) }) as Record<Name, ReturnType<typeof number>>;

/** The place and the stress of corner k of a triangle. */
export const placeAndStress = <K extends 1 | 2 | 3>(k: K, stress = 'stress') => ({
  ...namedColumn(`x${k}_m` as const, `x of corner ${k}; the corners run anticlockwise.`),
  ...namedColumn(`y${k}_m` as const, `y of corner ${k}.`),
  ...namedColumn(`sxx${k}_kPa` as const, `Horizontal ${stress} at corner ${k}, tension positive.`),
  ...namedColumn(`syy${k}_kPa` as const, `Vertical stress at corner ${k}.`),
  ...namedColumn(`sxy${k}_kPa` as const, `Shear stress at corner ${k}.`),
});
