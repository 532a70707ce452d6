import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger, NativeConnection, Worker } from '@temporalio/worker';
import { unzipSync } from 'fflate';
import { unpackMoved } from './archive.js';

const archive = unzipSync(readFileSync(new URL('../engines/fixtures/c54f3ec-open.zip', import.meta.url)));

export const asRecorded = JSON.parse(Buffer.from(archive['temporal.json']).toString());

/** Unpacks what release c54f3ec left open, as if it had been made there. See test/engines/fixtures. */
export function unpackOpenWork() {
  const folder = unpackMoved(archive, '/tmp/bridges');
  return { folder, ...JSON.parse(readFileSync(join(folder, 'temporal.json'), 'utf8')) };
}

/** That release's own workflows, on its own queue, with these steps. It solves nothing. */
export async function startOldWorker(address, folder, activities) {
  symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), join(folder, 'node_modules'), 'junction');
  const workflowsPath = join(folder, 'workflows/temporal.js');
  const workflowBundle = await bundleWorkflowCode({ workflowsPath, logger: new DefaultLogger('ERROR') });
  const connection = await NativeConnection.connect({ address });
  const worker = await Worker.create({ connection, taskQueue: asRecorded.run.taskQueue, workflowBundle, activities });
  const running = worker.run().then(() => connection.close());
  return {
    stop() {
      if (worker.getState() === 'RUNNING') worker.shutdown();
      return running;
    },
  };
}
