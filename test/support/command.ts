import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { scratch, until } from './portfolio.js';

const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

const started = [];
afterAll(() => {
  for (const child of started) child.kill('SIGKILL');
});

/** With none of the user's own settings, so that a test can never reach a real cluster or bucket. */
const home = scratch();
const isolated = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TEMPORAL|AWS|EXTRADOS)_/.test(name))),
  HOME: home,
  XDG_CONFIG_HOME: home,
  EXTRADOS_CACHE: home,
  AWS_EC2_METADATA_DISABLED: 'true',
};

/** Starts the built command. */
export function start(args, { env = {}, cwd = home, input = '' } = {}) {
  const child = spawn(process.execPath, [main, ...args.map(String)], { cwd, env: { ...isolated, ...env } });
  started.push(child);
  child.stdin.end(input);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  const began = Date.now();
  const ended = once(child, 'close').then(([status]) => ({
    ...output,
    status,
    seconds: (Date.now() - began) / 1000,
    json: args.includes('--json') && args[0] !== 'watch' && output.stdout ? JSON.parse(output.stdout) : undefined,
  }));
  return {
    pid: child.pid,
    output,
    ended,
    says: (pattern) =>
      until(() => {
        const found = pattern.exec(output.stderr + output.stdout);
        if (!found && child.exitCode !== null) throw new Error(`It ended without ${pattern}: ${output.stderr}`);
        return found;
      }),
    stop(signal = 'SIGKILL') {
      child.kill(signal);
      return ended;
    },
  };
}

export const extrados = (args, options = {}) => start(args, options).ended;

export async function startWorker(args, options = {}) {
  const worker = start(['worker', ...args], options);
  await worker.says(/Worker is ready/);
  return worker;
}
