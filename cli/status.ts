import type { Command } from 'commander';
import {
  type Execution,
  endingOf,
  executions,
  type Filter,
  isCalled,
  running,
  waiting,
} from '../engines/temporal/executions.js';
import {
  ask,
  hindrances,
  noWorkers,
  oldWorkersOf,
  progressOf,
  refusalText,
  workersOf,
} from '../engines/temporal/progress.js';
import { type Session, withSession } from '../engines/temporal/session.js';
import { UsageError } from '../infra/errors.js';
import { queries, versionOf, type WatchOutcome } from '../workflows/names.js';
import { addFilterOptions, filterOf } from './filter.js';
import { addTemporalOptions, type TemporalFlags } from './options.js';
import { pace, progressText } from './progress.js';
import { countsText } from './summary.js';
import { count, printable, printJson } from './text.js';

type Flags = TemporalFlags & Filter;

/** The same facts for a program and for a reader. */
interface Description {
  readonly document: object;
  readonly lines: readonly string[];
}

export function define(command: Command): void {
  command.argument('[run]', 'the id of a run (default: those in progress, or else the latest)');
  addTemporalOptions(addFilterOptions(command)).action((id: string | undefined, flags: Flags) =>
    withSession(flags, (session) => status(session, id, flags)),
  );
}

async function status(session: Session, id: string | undefined, flags: Flags): Promise<void> {
  const filter = filterOf(flags);
  const [runs, watches, workers, oldWorkers] = await Promise.all([
    chosenRuns(session, id, filter).then((found) => Promise.all(found.map((run) => runStatus(session, run)))),
    running(session, 'watch', filter).then((found) => Promise.all(found.map((watch) => watchStatus(session, watch)))),
    workersOf(session),
    oldWorkersOf(session),
  ]);
  const documents = (statuses: Description[]): object[] => statuses.map(({ document }) => document);
  if (flags.json)
    return printJson({ runs: documents(runs), watches: documents(watches), workers: [...workers, ...oldWorkers] });
  if (runs.length === 0) console.log('No run is on record.');
  for (const { lines } of [...runs, ...watches]) console.log(lines.map(printable).join('\n  '));
  if (workers.length === 0) console.log(noWorkers(session));
  const versions = [...workers.map((worker) => `version ${versionOf(worker)}`), ...oldWorkers.map(() => tooOld)];
  for (const version of new Set(versions))
    console.log(
      printable(`${count(versions.filter((v) => v === version).length, 'worker')} seen lately, of ${version}.`),
    );
}

const tooOld = 'a release too old to take new runs';

async function chosenRuns(session: Session, id: string | undefined, filter: Filter): Promise<Execution[]> {
  const wanted = (run: Execution): boolean => id === undefined || isCalled(run, id);
  const open = (await Promise.all([running(session, 'run', filter), waiting(session, filter)])).flat().filter(wanted);
  if (open.length > 0) return open;
  for await (const run of executions(session, 'run', 'closed', filter)) if (wanted(run)) return [run];
  if (id) throw new UsageError(`Temporal has no run ${id} on the task queue "${session.taskQueue}".`);
  return [];
}

const route = ({ inputs = [], store, portfolio }: Execution): string =>
  `${inputs.join(', ')} -> ${store}${portfolio ? `, as ${portfolio}` : ''}`;

const refusalsOf = ({ stepped_aside = [] }: Execution): string[] => stepped_aside.map(refusalText);

const notBegun: Description = {
  document: { jobs: null, failures: [], hindrances: [] },
  lines: ['it is due, and waits for a worker, or for the run of the same inputs to end'],
};

async function runStatus(session: Session, run: Execution): Promise<Description> {
  const waits = run.kind === 'scheduled';
  const { document, lines } = waits ? notBegun : await (run.state === 'running' ? progress : ending)(session, run);
  const { id: run_id, inputs, store, portfolio } = run;
  const state = waits ? 'waiting' : run.state;
  return {
    document: { run_id, state, inputs, store, portfolio, ...document },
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

async function ending(session: Session, run: Execution): Promise<Description> {
  const { manifest, failure } = await endingOf(session, run.workflowId, run.executionId);
  const hindrances = refusalsOf(run);
  if (manifest) {
    const { bridges, jobs, statuses, finished_at } = manifest;
    return {
      document: { bridges, jobs, statuses, finished_at, hindrances },
      lines: [countsText(manifest), ...hindrances],
    };
  }
  const failures = failure ? [failure] : [];
  return { document: { failures, hindrances }, lines: [...failures, ...hindrances] };
}

async function watchStatus(session: Session, watch: Execution): Promise<Description> {
  const { latest, fault = null } = (await ask<WatchOutcome>(session, watch.workflowId, queries.watch)) ?? {};
  return {
    document: {
      watch_id: watch.id,
      inputs: watch.inputs,
      store: watch.store,
      portfolio: watch.portfolio,
      latest_run_id: latest?.run_id ?? null,
      fault,
      hindrances: refusalsOf(watch),
    },
    lines: [
      `Watch ${watch.id}`,
      route(watch),
      ...(latest ? [`latest run ${latest.run_id}`] : []),
      ...(fault ? [fault] : []),
      ...refusalsOf(watch),
    ],
  };
}
