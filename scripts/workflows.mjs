import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Bundles the compiled workflows for Temporal's sandbox, so that a worker need not run webpack when it starts. */
export async function bundleWorkflows() {
  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const { code } = await bundleWorkflowCode({
    workflowsPath: resolve('dist/workflows/temporal.js'),
    logger: new DefaultLogger('ERROR'),
  });
  writeFileSync('dist/workflows/bundle.js', code);
}
