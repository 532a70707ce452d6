import { UsageError } from '../errors.js';
import { sha256 } from '../hash.js';
import type { FileSum } from './records.js';

/** A file of the store is not as it was written. */
export class Damage extends UsageError {
  constructor(
    store: string,
    readonly key: string,
    readonly fault: 'missing' | 'empty' | 'damaged',
  ) {
    super(`${store}/${key} is ${fault}. Run \`extrados verify --repair\`, and then \`extrados run\` again.`);
  }
}

/** What was read, or what is wrong with it. Any other fault, such as an outage, still throws. */
export const orDamage = <T>(reading: Promise<T>): Promise<T | Damage> =>
  reading.catch((error: unknown) => {
    if (error instanceof Damage) return error;
    throw error;
  });

/** For what can be done without, or made again. */
export async function unlessDamaged<T>(reading: Promise<T>): Promise<T | undefined> {
  const read = await orDamage(reading);
  return read instanceof Damage ? undefined : read;
}

export const sumOf = (bytes: Uint8Array): FileSum => ({ size: bytes.length, sha256: sha256(bytes) });

const parquetMark = 'PAR1';

/** Format 1 first kept no checksums. Such a file must at least have the mark with which Parquet begins and ends. */
export const isIntact = (bytes: Buffer, sum?: FileSum): boolean =>
  sum
    ? bytes.length === sum.size && sha256(bytes) === sum.sha256
    : bytes.length > 2 * parquetMark.length &&
      [bytes.subarray(0, parquetMark.length), bytes.subarray(-parquetMark.length)].every(
        (end) => end.toString() === parquetMark,
      );
