import type { Model } from '../model/model.js';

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

/** One bridge as found in a file. It has a model, or else problems. */
export interface Entry {
  /** The bridge's id; its file and row where even that cannot be read. */
  readonly id: string;
  readonly file: string;
  readonly where: string;
  readonly model?: Model;
  readonly problems: readonly Problem[];
  /** Dotted paths of the values that came from a default. */
  readonly assumed: readonly string[];
  /** A register's other columns. */
  readonly attributes: Readonly<Record<string, string>>;
  /** What may lower its capacity and is not in the model, a sentence each: the place, the cause and the remedy. */
  readonly doubts?: readonly string[];
  /** Worth saying once for the file, though nothing is wrong. */
  readonly notes: readonly string[];
}

export interface InputReader {
  /** The bridges in one file: none if it is a shared file (portfolio, vehicle, mesh) or no input at all. */
  entries(path: string): AsyncIterable<Entry>;
}
