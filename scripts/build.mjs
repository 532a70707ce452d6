// Builds dist/. On a fresh clone it first installs the dependencies, so `npm start` and `npm test` need nothing else.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildKernels } from './kernels.mjs';
import { bundleWorkflows } from './workflows.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

if (!existsSync('node_modules/typescript'))
  execSync('npm ci --ignore-scripts --include=dev', { stdio: ['ignore', 2, 2] });

await buildKernels();
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
for (const shelf of ['vehicles', 'bases'])
  cpSync(`model/bridge/${shelf}`, `dist/model/bridge/${shelf}`, { recursive: true });
await (await import('./bundle-report.mjs')).bundleReport();
await bundleWorkflows();
chmodSync('dist/cli/main.js', 0o755);
