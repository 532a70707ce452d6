/** Runs a server until this process's input closes, which it does however the parent ends, `kill -9` included. */
import { spawn } from 'node:child_process';

const [command, ...args] = process.argv.slice(2);
const server = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit'] });
server.on('exit', (status) => process.exit(status ?? 1));
process.stdin.on('close', () => server.kill('SIGKILL')).resume();
