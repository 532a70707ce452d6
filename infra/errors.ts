/** The command, its settings or its permissions are wrong, so trying again will not help. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** An object has gone to cold storage. The fault is that one object's, unlike a refusal of the keys. */
export class ArchivedError extends UsageError {}

/** A store or a server does not answer. It may later. */
export class UnreachableError extends Error {
  override readonly name = 'UnreachableError';
}

/** A run on Temporal was cancelled, or could not go on. */
export class RunFailedError extends Error {
  override readonly name = 'RunFailedError';
}

/** The innermost cause, which is where libraries keep the useful words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof AggregateError && error.errors.length > 0) return reasonOf(error.errors[0]);
  return error.cause ? reasonOf(error.cause) : error.message || error.name;
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;
