import { z } from 'zod';

/** Upper limits are far above any real bridge: they catch a wrong unit, and keep a job finite. */
export const positive = (most: number): z.ZodNumber => z.number().positive().max(most);
export const notNegative = (most: number): z.ZodNumber => z.number().nonnegative().max(most);
export const signed = (most: number): z.ZodNumber => z.number().min(-most).max(most);

/** Records a fault at a path below the value being checked. The message gives the cause and the remedy. */
export type Complain = (path: readonly (string | number)[], message: string) => void;

/** Turns a check of how fields agree with each other into a refinement. It sees only values whose fields are valid. */
export const consistent = <T>(check: (value: T, complain: Complain) => void): z.core.$ZodCheck<T> =>
  z.check<T>(({ value, issues }) => {
    if (issues.length > 0) return;
    check(value, (path, message) => issues.push({ code: 'custom', input: value, path: [...path], message }));
  });
