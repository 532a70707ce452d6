import { connectClient } from '../../infra/temporal/client.js';
import { devTarget } from '../../infra/temporal/target.js';
import { startS3, startTemporal } from './servers.js';

/** S3 and Temporal, with a client of Temporal. */
export async function startBothServers() {
  const [s3, temporal] = await Promise.all([startS3(), startTemporal()]);
  const client = await connectClient(devTarget(temporal.address));
  async function stopServers() {
    await client.connection.close();
    await Promise.all([s3.stop(), temporal.stop()]);
  }
  return { s3, temporal, client, stopServers };
}
