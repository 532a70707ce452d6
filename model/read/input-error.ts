/** Thrown by a parser for a fault in its input. The reader turns it into a `Problem`. */
export class InputError extends Error {
  /**
   * @param where The line and column, the sheet and row, or the field.
   * @param message The cause and the remedy.
   */
  constructor(
    readonly where: string,
    message: string,
  ) {
    super(message);
  }
}
