import {
  isGrpcServiceError,
  ScheduleAlreadyRunning,
  type ScheduleDescription,
  type ScheduleHandle,
  ScheduleNotFoundError,
  WorkflowNotFoundError,
} from '@temporalio/client';
import type { Manifest, RunRequest } from '../../activities/contract.js';
import { reasonOf, UsageError } from '../../infra/errors.js';
import { type Memo, queues, type RunInput, workflowTypes } from '../../workflows/names.js';
import { type Execution, endingOf } from './executions.js';
import { memoOf } from './run.js';
import type { Session } from './session.js';

/** Keeps our schedules apart from others in the namespace. */
const idPrefix = 'extrados-';

export interface Timing {
  readonly cron: string;
  readonly time_zone: string;
}

export interface Schedule extends Timing, Memo {
  readonly name: string;
  readonly paused: boolean;
  readonly next_at: string | null;
  readonly last_at: string | null;
  /** Null if there was none, or Temporal no longer keeps it. */
  readonly last_run: LastRun | null;
  /** What may surprise in its times. */
  readonly notes: readonly string[];
}

export interface LastRun extends Partial<Pick<Manifest, 'run_id' | 'bridges' | 'jobs' | 'statuses'>> {
  readonly state: Execution['state'] | 'waiting';
  readonly failure?: string;
}

export async function createSchedule(
  session: Session,
  name: string,
  timing: Timing,
  request: RunRequest,
): Promise<Schedule> {
  const handle = await saveSchedule(session, name, timing, request);
  const schedule = await describeSchedule(session, handle);
  if (schedule.next_at) return schedule;
  await handle.delete();
  throw new UsageError(`No day matches "${timing.cron}", so it would never start a run. Check its days and months.`);
}

async function saveSchedule(
  session: Session,
  name: string,
  timing: Timing,
  request: RunRequest,
): Promise<ScheduleHandle> {
  if (!/^[\w.-]{1,100}$/.test(name)) throw new UsageError('Name the schedule with letters, digits, . _ and -.');
  const memo = memoOf(request);
  const taskQueue = queues.workflows(session.taskQueue);
  const args: [RunInput] = [{ request }];
  try {
    return await session.client.schedule.create({
      scheduleId: idPrefix + name,
      spec: { cronExpressions: [withSunday(timing.cron)], timezone: timing.time_zone },
      action: { type: 'startWorkflow', workflowType: workflowTypes.scheduled, taskQueue, args, memo },
      // The server's own window is a year: after an outage it would start a night's run in the working day.
      policies: { overlap: 'SKIP', catchupWindow: '4 hours' },
      memo: { ...memo, ...timing },
    });
  } catch (error) {
    if (error instanceof ScheduleAlreadyRunning)
      throw new UsageError(`There is a schedule "${name}" already. Remove it first, or choose another name.`);
    const invalidArgument = 3;
    const cause = error instanceof Error && isGrpcServiceError(error.cause) ? error.cause : undefined;
    const refused = error instanceof TypeError || cause?.code === invalidArgument;
    throw refused ? new UsageError(`Temporal refused the schedule: ${cause?.details ?? reasonOf(error)}.`) : error;
  }
}

/** The server reads the days of the week `1-7` as Monday to Saturday. */
function withSunday(cron: string): string {
  const fields = fieldsOf(cron);
  const days = fields.length === 7 ? 5 : 4;
  const mended = (field: string): string => field.replace(/(?<=^|,)(0?1|mon[a-z]*)-0?7(\/1)?(?=,|$)/gi, '0-6');
  const whole = fields.map((field, k) => (k === days ? mended(field) : field));
  return String(whole) === String(fields) ? cron : cron.replace(/\s+/g, ' ').replace(fields.join(' '), whole.join(' '));
}

/** Without its time zone or its comment. */
const fieldsOf = (cron: string): string[] =>
  cron
    .replace(/^\s*(CRON_)?TZ=\S+|#.*/g, '')
    .trim()
    .split(/\s+/);

export async function withSchedule<T>(
  session: Session,
  name: string,
  use: (handle: ScheduleHandle) => Promise<T>,
): Promise<T> {
  try {
    return await use(session.client.schedule.getHandle(idPrefix + name));
  } catch (error) {
    if (!(error instanceof ScheduleNotFoundError)) throw error;
    throw new UsageError(`There is no schedule "${name}". See \`extrados schedule list\`.`);
  }
}

async function describeSchedule(session: Session, handle: ScheduleHandle): Promise<Schedule> {
  const { memo, state, info, spec } = await handle.describe();
  const { inputs, store, portfolio, cron, time_zone } = memo as unknown as Memo & Timing;
  const last = info.recentActions.at(-1);
  return {
    name: handle.scheduleId.slice(idPrefix.length),
    cron,
    time_zone,
    inputs,
    store,
    portfolio,
    paused: state.paused,
    next_at: state.paused ? null : (info.nextActionTimes[0]?.toISOString() ?? null),
    last_at: last?.takenAt.toISOString() ?? null,
    last_run: last ? await lastRun(session, last.action.workflow.workflowId) : null,
    notes: notesOn(cron, spec),
  };
}

async function lastRun(session: Session, workflowId: string): Promise<LastRun | null> {
  try {
    const { status, type, raw } = await session.client.workflow.getHandle(workflowId).describe();
    const state = status.name.toLowerCase() as Execution['state'];
    if (state === 'running')
      return { state: type === workflowTypes.scheduled && !raw.pendingChildren?.length ? 'waiting' : state };
    const { manifest, cancelled, failure } = await endingOf(session, workflowId);
    if (!manifest) return cancelled ? { state: 'cancelled' } : { state, failure };
    const { run_id, bridges, jobs, statuses } = manifest;
    return { state, run_id, bridges, jobs, statuses };
  } catch (error) {
    if (error instanceof WorkflowNotFoundError) return null;
    throw error;
  }
}

/** Where the server reads an expression otherwise than other schedulers do. */
const notesOn = (cron: string, spec: ScheduleDescription['spec']): string[] => [
  ...(limitsBothDays(spec) ? [bothDaysNote] : []),
  ...(fieldsOf(cron).length === 6
    ? ['Of six fields, the first is the minute and the last the year. None is seconds.']
    : []),
  ...(/\S#\d/.test(cron) ? ['# starts a comment. For the second Monday, give the days as "8-14 * MON".'] : []),
];

const bothDaysNote =
  'A day must match both the day of the month and the day of the week, where cron takes either. ' +
  'For either, make two schedules.';

/** By the server's own reading of the expression. */
function limitsBothDays({ calendars = [] }: ScheduleDescription['spec']): boolean {
  const covers = <Day>(ranges: readonly { start: Day; end: Day; step: number }[], first: Day, last: Day): boolean =>
    ranges.some(({ start, end, step }) => start === first && end === last && step === 1);
  return calendars.some(
    ({ dayOfMonth, dayOfWeek }) => !covers(dayOfMonth, 1, 31) && !covers(dayOfWeek, 'SUNDAY', 'SATURDAY'),
  );
}

/** The server's list lags behind a change, so each schedule in it is then asked for itself. */
export async function listSchedules(session: Session): Promise<Schedule[]> {
  const { client } = session;
  const schedules: Schedule[] = [];
  for await (const { scheduleId, memo } of client.schedule.list()) {
    if (!scheduleId.startsWith(idPrefix) || !memo?.cron) continue;
    try {
      schedules.push(await describeSchedule(session, client.schedule.getHandle(scheduleId)));
    } catch (error) {
      if (!(error instanceof ScheduleNotFoundError)) throw error;
    }
  }
  return schedules.sort((a, b) => (a.name < b.name ? -1 : 1));
}
