import { WorkflowFailedError, WorkflowNotFoundError } from '@temporalio/client';
import type { Command } from 'commander';
import { type Execution, type Filter, isCalled, running, waiting } from '../engines/temporal/executions.js';
import { type Session, withSession } from '../engines/temporal/session.js';
import { UsageError } from '../infra/errors.js';
import { addFilterOptions, filterOf } from './filter.js';
import { addTemporalOptions, type TemporalFlags } from './options.js';
import { printJson } from './text.js';

interface Flags extends TemporalFlags, Filter {
  readonly all?: boolean;
}

const patienceMs = 10_000;

export function define(command: Command): void {
  command
    .argument('[id]', 'a run or a watch, as `status` names it (default: the only one)')
    .option('--all', 'every run and watch');
  addTemporalOptions(addFilterOptions(command)).action((id: string | undefined, flags: Flags) =>
    withSession(flags, (session) => cancel(session, id, flags)),
  );
}

async function cancel(session: Session, id: string | undefined, flags: Flags): Promise<void> {
  const filter = filterOf(flags);
  const all = (
    await Promise.all([running(session, 'watch', filter), waiting(session, filter), running(session, 'run', filter)])
  ).flat();
  const chosen = all.filter((one) => id === undefined || isCalled(one, id));
  if (id && chosen.length === 0) throw new UsageError(`No run or watch ${id} is in progress. See \`extrados status\`.`);
  if (chosen.length > 1 && !flags.all)
    throw new UsageError(`Name one of ${chosen.map((one) => one.id).join(', ')}, or give --all.`);
  const cancelled = await Promise.all(chosen.map(async (one) => ({ id: one.id, ended: await end(session, one) })));
  if (flags.json) return printJson({ cancelled });
  if (cancelled.length === 0) console.log('Nothing is in progress.');
  for (const { id, ended } of cancelled)
    console.log(ended ? `${id} is cancelled. Finished jobs are kept.` : `${id} will end when a worker takes it up.`);
}

/** Whether it ended while we waited. */
async function end({ client }: Session, { workflowId }: Execution): Promise<boolean> {
  const handle = client.workflow.getHandle(workflowId);
  const patience = AbortSignal.timeout(patienceMs);
  try {
    await handle.cancel();
    await client.withAbortSignal(patience, () => handle.result());
    return true;
  } catch (error) {
    if (error instanceof WorkflowFailedError || error instanceof WorkflowNotFoundError) return true;
    if (patience.aborted) return false;
    throw error;
  }
}
