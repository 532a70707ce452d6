import type { Command } from 'commander';
import type { Manifest } from '../activities/contract.js';
import { type Execution, executions, running } from '../engines/temporal/executions.js';
import { ask, hindrances, noWorkers, progressOf, workersOf } from '../engines/temporal/progress.js';
import { type Session, withSession } from '../engines/temporal/session.js';
import { reasonOf, UsageError } from '../infra/errors.js';
import { absoluteLocation } from '../infra/objects/location.js';
import { queries, type WatchOutcome } from '../workflows/names.js';
import { addTemporalOptions, options, type TemporalFlags } from './options.js';
import { pace, progressText } from './progress.js';
import { countsText } from './summary.js';
import { count, printable, printJson } from './text.js';

interface Flags extends TemporalFlags {
  readonly store?: string;
}

/** The same facts for a program and for a reader. */
interface Description {
  readonly document: object;
  readonly lines: readonly string[];
}

export function define(command: Command): void {
  command
    .argument('[run]', 'the id of a run (default: those in progress, or else the latest)')
    .addOption(options.storeFilter());
  addTemporalOptions(command).action((id: string | undefined, flags: Flags) =>
    withSession(flags, (session) => status(session, id, flags)),
  );
}

async function status(session: Session, id: string | undefined, flags: Flags): Promise<void> {
  const store = flags.store && absoluteLocation(flags.store);
  const [runs, watches, workers] = await Promise.all([
    chosenRuns(session, id, store).then((found) => Promise.all(found.map((run) => runStatus(session, run)))),
    running(session, 'watch', store).then((found) => Promise.all(found.map((watch) => watchStatus(session, watch)))),
    workersOf(session),
  ]);
  const documents = (statuses: Description[]): object[] => statuses.map(({ document }) => document);
  if (flags.json) return printJson({ runs: documents(runs), watches: documents(watches), workers });
  if (runs.length === 0) console.log('No run is on record.');
  for (const { lines } of [...runs, ...watches]) console.log(lines.map(printable).join('\n  '));
  console.log(workers.length > 0 ? `${count(workers.length, 'worker')} seen lately.` : noWorkers(session));
}

async function chosenRuns(session: Session, id?: string, store?: string): Promise<Execution[]> {
  const wanted = (run: Execution): boolean => id === undefined || id === run.id || id === run.workflowId;
  const inProgress = (await running(session, 'run', store)).filter(wanted);
  if (inProgress.length > 0) return inProgress;
  for await (const run of executions(session, 'run', 'closed', store)) if (wanted(run)) return [run];
  if (id) throw new UsageError(`Temporal has no run ${id} on the task queue "${session.taskQueue}".`);
  return [];
}

const route = ({ inputs = [], store }: Execution): string => `${inputs.join(', ')} -> ${store}`;

async function runStatus(session: Session, run: Execution): Promise<Description> {
  const { document, lines } = await (run.state === 'running' ? progress(session, run) : ending(session, run));
  const { id: run_id, state, inputs, store } = run;
  return {
    document: { run_id, state, inputs, store, ...document },
    lines: [`Run ${run_id}: ${state}`, route(run), ...lines],
  };
}

async function progress(session: Session, { workflowId }: Execution): Promise<Description> {
  const [now, holdUps] = await Promise.all([progressOf(session, workflowId), hindrances(session, workflowId)]);
  const going = now && pace(now);
  const failures = now?.tally.failures ?? [];
  const { total = 0, toSolve = 0 } = now?.plan?.jobs ?? {};
  const { done = 0, failed = 0 } = now?.tally ?? {};
  return {
    document: {
      jobs: now?.plan
        ? { total, computed: done - failed, reused: total - toSolve, failed, left: toSolve - done }
        : null,
      jobs_per_s: going?.rate ?? null,
      left_s: going?.secondsLeft ?? null,
      failures,
      hindrances: holdUps,
    },
    lines: [
      now ? progressText(now) : 'no worker answers, so its progress is unknown',
      ...failures.map((failure) => `Failed: ${failure}`),
      ...holdUps.filter((line) => line !== noWorkers(session)),
    ],
  };
}

async function ending({ client }: Session, { workflowId, executionId, state }: Execution): Promise<Description> {
  try {
    const manifest: Manifest = await client.workflow.getHandle(workflowId, executionId).result();
    const { bridges, jobs, statuses, finished_at } = manifest;
    return { document: { bridges, jobs, statuses, finished_at }, lines: [countsText(manifest)] };
  } catch (error) {
    const failures = state === 'cancelled' ? [] : [reasonOf(error)];
    return { document: { failures }, lines: failures };
  }
}

async function watchStatus(session: Session, watch: Execution): Promise<Description> {
  const { latest, fault = null } = (await ask<WatchOutcome>(session, watch.workflowId, queries.watch)) ?? {};
  return {
    document: {
      watch_id: watch.id,
      inputs: watch.inputs,
      store: watch.store,
      latest_run_id: latest?.run_id ?? null,
      fault,
    },
    lines: [
      `Watch ${watch.id}`,
      route(watch),
      ...(latest ? [`latest run ${latest.run_id}`] : []),
      ...(fault ? [fault] : []),
    ],
  };
}
