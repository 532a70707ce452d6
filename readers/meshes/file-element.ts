import { InputError } from '../input-error.js';

/** An element as its file gives it: in either winding, with the file's own ids. */
export interface FileElement {
  readonly id: number;
  readonly line: number;
  readonly nodes: readonly number[];
}

export const atLine = (line: number, message: string): InputError => new InputError(`line ${line}`, message);
