import type { ClientConnectConfig } from '@temporalio/envconfig';
import { reasonOf, UsageError } from '../errors.js';

/** A Temporal server, and how to be let in. */
export interface TemporalTarget {
  readonly connection: ClientConnectConfig['connectionOptions'] & { readonly address: string };
  readonly namespace: string;
}

/** A dev server ignores the TEMPORAL_* settings, so that a trial can never reach a real cluster or send it keys. */
export const devTarget = (address: string): TemporalTarget => ({ connection: { address }, namespace: 'default' });

/** From the standard TEMPORAL_* variables and temporal.toml. Undefined if they give no address, and none is named. */
export async function configuredTarget(named?: string): Promise<TemporalTarget | undefined> {
  const { loadClientConnectConfig } = await import('@temporalio/envconfig');
  let config: ClientConnectConfig;
  try {
    config = loadClientConnectConfig();
  } catch (error) {
    throw new UsageError(`The TEMPORAL_* settings cannot be used: ${withoutSecrets(reasonOf(error))}.`);
  }
  const address = named ?? config.connectionOptions.address;
  if (!address) return undefined;
  if (!/^(\[[\da-f:]+\]|[\w.-]+)(:\d+)?$/i.test(address))
    throw new UsageError('The address of Temporal must be HOST:PORT, such as localhost:7233, or `dev`.');
  // Even an empty key would switch TLS on.
  const { apiKey: given, metadata = {} } = config.connectionOptions;
  // One that was read from a file may end in a line break.
  const apiKey = String(given ?? '').trim() || undefined;
  // gRPC would refuse these by quoting them.
  for (const [name, value] of [['TEMPORAL_API_KEY', apiKey], ...Object.entries(metadata)])
    if (typeof value === 'string' && /[^ -~]/.test(value))
      throw new UsageError(
        `The Temporal setting ${name} has a line break, or a character that is not ASCII. Remove it.`,
      );
  return { connection: { ...config.connectionOptions, address, apiKey }, namespace: config.namespace || 'default' };
}

/** A fault of TOML quotes the lines around it, and a key that was given in place of its path is quoted as a path. */
function withoutSecrets(reason: string): string {
  const [, line] = /^(\d+):.*\n *\^/m.exec(reason) ?? [];
  const first = reason.split('\n')[0].replace(/'\s*-----BEGIN.*/, 'a key or a certificate that was given as a path');
  return line ? `${first}, on line ${line}` : first;
}

/** A temporal.toml kept for other work does not by itself move runs off this machine. */
export const asksForTemporal = ({ TEMPORAL_ADDRESS, TEMPORAL_PROFILE, TEMPORAL_CONFIG_FILE } = process.env): boolean =>
  Boolean(TEMPORAL_ADDRESS || TEMPORAL_PROFILE || TEMPORAL_CONFIG_FILE);
