import type { ScheduleHandle } from '@temporalio/client';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { checkAccess, runRequest } from '../engines/request.js';
import {
  createSchedule,
  type LastRun,
  listSchedules,
  type Schedule,
  withSchedule,
} from '../engines/temporal/schedules.js';
import { withSession } from '../engines/temporal/session.js';
import { UsageError } from '../infra/errors.js';
import {
  addRequestOptions,
  addTemporalOptions,
  type RequestFlags,
  requestOptions,
  type TemporalFlags,
} from './options.js';
import { printable, printJson, textTable } from './text.js';

interface CreateFlags extends RequestFlags, TemporalFlags {
  readonly at?: { hour: number; minute: number };
  readonly cron?: string;
  readonly timeZone: string;
}

const changes: Record<string, [summary: string, done: string, (handle: ScheduleHandle) => Promise<void>]> = {
  pause: ['start no runs until it is resumed', 'paused', (handle) => handle.pause()],
  resume: ['start runs again', 'resumed', (handle) => handle.unpause()],
  trigger: ['start a run now', 'triggered', (handle) => handle.trigger('SKIP')],
  remove: ['remove it; a run in progress carries on', 'removed', (handle) => handle.delete()],
};

export function define(command: Command): void {
  const creating = command
    .command('create')
    .description('run these inputs at set times')
    .argument('<name>', 'names the schedule');
  addRequestOptions(creating)
    .addOption(new Option('--at <hh:mm>', 'every day at this time').argParser(timeOfDay).conflicts('cron'))
    .option('--cron <expression>', 'at the times of a cron expression, such as "0 22 * * MON-FRI"')
    .option(
      '--time-zone <zone>',
      'an IANA name, such as Europe/London',
      timeZone,
      new Intl.DateTimeFormat().resolvedOptions().timeZone,
    );
  addTemporalOptions(creating).action(create);

  addTemporalOptions(command.command('list').description('show every schedule')).action(
    async (flags: TemporalFlags) => {
      const schedules = await withSession(flags, listSchedules);
      if (flags.json) printJson({ schedules });
      else console.log(schedules.length > 0 ? schedulesText(schedules) : 'There are no schedules.');
    },
  );

  for (const [verb, [summary, done, change]] of Object.entries(changes))
    addTemporalOptions(command.command(verb).description(summary).argument('<name>', 'the schedule')).action(
      async (name: string, flags: TemporalFlags) => {
        await withSession(flags, (session) => withSchedule(session, name, change));
        if (flags.json) printJson({ [done]: name });
        else console.log(`Schedule ${name} is ${done}.`);
      },
    );
}

async function create(name: string, inputs: string[], flags: CreateFlags): Promise<void> {
  const { at, timeZone } = flags;
  const cron = at ? `${at.minute} ${at.hour} * * *` : flags.cron;
  if (!cron) throw new UsageError('Say when, with --at HH:MM or --cron EXPRESSION.');
  const request = runRequest(inputs, requestOptions(flags));
  await checkAccess(request);
  const timing = { cron, time_zone: timeZone };
  const schedule = await withSession(flags, (session) => createSchedule(session, name, timing, request));
  if (at && [1, 2].includes(at.hour) && timeZone !== 'UTC')
    console.error(
      'Where the clocks change, a time from 01:00 to 03:00 is skipped one night a year, and repeated on another.',
    );
  if (flags.json) printJson(schedule);
  else console.log(schedulesText([schedule]));
}

function timeOfDay(text: string): CreateFlags['at'] {
  const [, hour, minute] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text) ?? [];
  if (!hour) throw new InvalidArgumentError('Give a time on the 24-hour clock, such as 22:00.');
  return { hour: Number(hour), minute: Number(minute) };
}

function timeZone(text: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError('Give an IANA time zone, such as Europe/London.');
  }
}

function schedulesText(schedules: readonly Schedule[]): string {
  // Swedish writes dates as ISO 8601 does.
  const local = (time: string | null, timeZone: string): string | null =>
    time && new Date(time).toLocaleString('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  const table = textTable<Schedule>(
    [
      { heading: 'Name', cell: ({ name }) => name },
      { heading: 'Cron', cell: ({ cron }) => cron },
      { heading: 'Time zone', cell: ({ time_zone }) => time_zone },
      { heading: 'Next', cell: ({ paused, next_at, time_zone }) => (paused ? 'paused' : local(next_at, time_zone)) },
      { heading: 'Last', cell: ({ last_at, time_zone }) => local(last_at, time_zone) },
      { heading: 'Outcome', cell: ({ last_run }) => last_run && outcomeText(last_run) },
      { heading: 'Inputs', cell: ({ inputs }) => inputs.join(', ') },
      { heading: 'Store', cell: ({ store }) => store },
    ],
    schedules,
  );
  const remarks = schedules.flatMap(({ name, last_run, notes }) =>
    [...(last_run?.failure ? [last_run.failure] : []), ...notes].map((remark) => printable(`${name}: ${remark}`)),
  );
  return [table, ...remarks].join('\n');
}

/** A run completes even if some of its bridges got no answer. */
function outcomeText({ state, statuses = {} }: LastRun): string {
  const amiss = (['invalid', 'failed', 'not_converged'] as const).filter((status) => statuses[status]);
  return [state, ...amiss.map((status) => `${statuses[status]} ${status}`)].join(', ');
}
