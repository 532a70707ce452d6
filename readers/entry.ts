import type { Model } from '../model/model.js';
import type { TitleBlock } from '../model/title-block.js';

/** Fetches a file by its path from the input root, with `/` between folders; undefined if there is none. */
export type FetchFile = (path: string) => Promise<Uint8Array | undefined>;

export interface Problem {
  readonly file: string;
  /** The line and column, the sheet and row, or the field. */
  readonly where: string;
  /** The cause and the remedy. */
  readonly message: string;
}

export const problemLine = ({ file, where, message }: Problem): string =>
  `${file}${where ? `, ${where}` : ''}: ${message}`;

/** A note on one value. The name of its file is put before it later. */
export const noteLine = ({ where, message }: Problem): string => `${where}: ${message}`;

/** One bridge as found in a file. It has a model, or else problems. */
export interface Entry {
  /** The bridge's id; its file and row where even that cannot be read. */
  readonly id: string;
  /** The name of a bridge that has no model to hold it. */
  readonly name?: string;
  /** Likewise its position. */
  readonly latitude_deg?: number;
  readonly longitude_deg?: number;
  readonly file: string;
  readonly where: string;
  readonly model?: Model;
  readonly problems: readonly Problem[];
  /** Dotted paths of the values that came from a default. */
  readonly assumed: readonly string[];
  /** A register's other columns. */
  readonly attributes: Readonly<Record<string, string>>;
  /** That of its portfolio file. */
  readonly titleBlock?: TitleBlock;
  /** What may lower its capacity and is not in the model, a sentence each: the place, the cause and the remedy. */
  readonly doubts?: readonly string[];
  /** Worth saying once for the file, though nothing is wrong. */
  readonly notes: readonly string[];
  /** On the last bridge of each sheet of a register. */
  readonly account?: SheetAccount;
}

/** The entry without its model, but still with a name and a place on the map. */
export function withoutModel({ model, ...entry }: Entry, problems: readonly Problem[]): Entry {
  const { name, latitude_deg, longitude_deg } = model ?? entry;
  return { ...entry, name, latitude_deg, longitude_deg, problems };
}

/** How a sheet of a register was read, as `check --json` gives it. */
export interface SheetAccount {
  readonly sheet: string | null;
  readonly columns: readonly {
    /** Its letter. */
    readonly column: string;
    readonly heading: string;
    /** Null for an attribute. */
    readonly field: string | null;
    /** The unit that its numbers are read in, unless a cell has its own. */
    readonly unit: string | null;
    /** What an attribute may hold that would lower a capacity. */
    readonly may_give: string | null;
  }[];
  readonly rows_left_out: number;
}

export interface InputReader {
  /** The bridges in one file: none if it is a shared file (portfolio, vehicle, mesh) or no input at all. */
  entries(path: string): AsyncIterable<Entry>;
}
