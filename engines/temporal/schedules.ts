import {
  isGrpcServiceError,
  ScheduleAlreadyRunning,
  type ScheduleHandle,
  ScheduleNotFoundError,
} from '@temporalio/client';
import type { RunRequest } from '../../activities/contract.js';
import { reasonOf, UsageError } from '../../infra/errors.js';
import { type Memo, type RunInput, workflowTypes } from '../../workflows/names.js';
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
}

export async function createSchedule(
  session: Session,
  name: string,
  timing: Timing,
  request: RunRequest,
): Promise<void> {
  if (!/^[\w.-]{1,100}$/.test(name)) throw new UsageError('Name the schedule with letters, digits, . _ and -.');
  const memo = memoOf(request);
  const args: [RunInput] = [{ request }];
  try {
    await session.client.schedule.create({
      scheduleId: idPrefix + name,
      spec: { cronExpressions: [timing.cron], timezone: timing.time_zone },
      action: { type: 'startWorkflow', workflowType: workflowTypes.run, taskQueue: session.taskQueue, args, memo },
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

export async function describeSchedule(handle: ScheduleHandle): Promise<Schedule> {
  const { memo, state, info } = await handle.describe();
  const { inputs, store, cron, time_zone } = memo as unknown as Memo & Timing;
  return {
    name: handle.scheduleId.slice(idPrefix.length),
    cron,
    time_zone,
    inputs,
    store,
    paused: state.paused,
    next_at: state.paused ? null : (info.nextActionTimes[0]?.toISOString() ?? null),
    last_at: info.recentActions.at(-1)?.takenAt.toISOString() ?? null,
  };
}

/** The server's list lags behind a change, so each schedule in it is then asked for itself. */
export async function listSchedules({ client }: Session): Promise<Schedule[]> {
  const schedules: Schedule[] = [];
  for await (const { scheduleId, memo } of client.schedule.list()) {
    if (!scheduleId.startsWith(idPrefix) || !memo?.cron) continue;
    try {
      schedules.push(await describeSchedule(client.schedule.getHandle(scheduleId)));
    } catch (error) {
      if (!(error instanceof ScheduleNotFoundError)) throw error;
    }
  }
  return schedules.sort((a, b) => (a.name < b.name ? -1 : 1));
}
