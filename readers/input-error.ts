/** Thrown for a fault that stops a whole file from being read. The reader turns it into a `Problem`. */
export class InputError extends Error {
  /**
   * @param where The line and column, or the sheet and row; empty for the file as a whole.
   * @param message The cause and the remedy.
   */
  constructor(
    readonly where: string,
    message: string,
  ) {
    super(message);
  }
}

export function pastLimit(what: string, limit: number, where = ''): InputError {
  const [count, unit] = what.startsWith('bytes') ? [limit / 2 ** 20, what.replace('bytes', 'MiB')] : [limit, what];
  return new InputError(
    where,
    `The file is past the limit of ${count.toLocaleString('en')} ${unit}. Split it, or remove what is not needed.`,
  );
}
