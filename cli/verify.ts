import type { Command } from 'commander';
import { repair } from '../activities/repair.js';
import { unlessDamaged } from '../infra/store/damage.js';
import { Runs } from '../infra/store/runs.js';
import { Store } from '../infra/store/store.js';
import { type Fault, verify } from '../infra/store/verify.js';
import { options } from './options.js';
import { count, printable, printJson, slowProgress } from './text.js';

interface Flags {
  readonly store: string;
  readonly portfolio?: string;
  readonly repair?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .addOption(options.store())
    .addOption(options.portfolio('must be in the store; portfolios share jobs, so all are verified'))
    .option('--repair', 'restore what can be made again, and remove the jobs that must be solved again')
    .addOption(options.json())
    .action(verifyStore);
}

async function verifyStore(flags: Flags): Promise<void> {
  const store = (await unlessDamaged(Store.open(flags.store))) ?? (await Store.at(flags.store));
  if (flags.portfolio) await unlessDamaged(Runs.of(store).then((runs) => runs.within(flags.portfolio)));
  const progress = slowProgress('job');
  const found = flags.repair ? await repair(store, progress) : { ...(await verify(store, progress)), repaired: [] };
  const repaired = found.repaired.map(({ fault, remedy }) => ({ ...described(fault), remedy }));
  const { runs, jobs, toSolve } = found;
  const damaged = found.faults.map(described);
  if (damaged.length > 0) process.exitCode = 1;
  if (flags.json) return printJson({ runs, jobs, damaged, repaired, jobs_to_solve: toSolve });
  for (const { file, fault, remedy } of repaired) console.log(printable(`${file} was ${fault}. ${remedy}`));
  for (const { file, fault } of damaged) console.log(printable(`${file} is ${fault}.`));
  const outcome = damaged.length > 0 ? `${count(damaged.length, 'file')} to repair, with --repair` : 'all is sound';
  console.log(`Checked ${count(runs, 'run')} and ${count(jobs, 'job')}: ${outcome}.`);
  if (toSolve > 0) console.log(`\`extrados run\` must still solve ${count(toSolve, 'job')} again.`);
}

const described = ({ damage: { key, fault } }: Fault) => ({ file: key, fault });
