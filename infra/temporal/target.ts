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
    throw new UsageError(`The TEMPORAL_* settings cannot be used: ${reasonOf(error)}.`);
  }
  const address = named ?? config.connectionOptions.address;
  if (!address) return undefined;
  if (!/^(\[[\da-f:]+\]|[\w.-]+)(:\d+)?$/i.test(address))
    throw new UsageError('The address of Temporal must be HOST:PORT, such as localhost:7233, or `dev`.');
  // Even an empty key would switch TLS on.
  const apiKey = config.connectionOptions.apiKey || undefined;
  return { connection: { ...config.connectionOptions, address, apiKey }, namespace: config.namespace || 'default' };
}

/** A temporal.toml kept for other work does not by itself move runs off this machine. */
export const asksForTemporal = ({ TEMPORAL_ADDRESS, TEMPORAL_PROFILE, TEMPORAL_CONFIG_FILE } = process.env): boolean =>
  Boolean(TEMPORAL_ADDRESS || TEMPORAL_PROFILE || TEMPORAL_CONFIG_FILE);
