import { readFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { type Execution, running } from '../engines/temporal/executions.js';
import { withSession } from '../engines/temporal/session.js';
import { reasonOf, UsageError } from '../infra/errors.js';
import { absoluteLocation } from '../infra/objects/location.js';
import { objectsInEvent } from '../infra/objects/s3-event.js';
import { formatFolder } from '../infra/store/layout.js';
import { mayBeInput } from '../readers/file-kind.js';
import { changeSignal } from '../workflows/names.js';
import { addTemporalOptions, options, type TemporalFlags } from './options.js';
import { printJson } from './text.js';

interface Flags extends TemporalFlags {
  readonly event?: string;
  readonly store?: string;
}

export function define(command: Command): void {
  command
    .argument('[location...]', 'the files, folders or s3:// addresses that changed (default: any)')
    .option('--event <file>', 'take them from a bucket event in JSON; - is standard input')
    .addOption(options.storeFilter());
  addTemporalOptions(command).action(notify);
}

async function notify(locations: string[], flags: Flags): Promise<void> {
  const changed = [...locations.map(absoluteLocation), ...(flags.event ? await readEvent(flags.event) : [])];
  const everything = locations.length === 0 && !flags.event;
  await withSession(flags, async (session) => {
    const watches = await running(session, 'watch', flags.store && absoluteLocation(flags.store));
    const concerned = watches.filter((watch) => everything || changed.some((location) => concerns(location, watch)));
    await Promise.all(
      concerned.map(({ workflowId }) => session.client.workflow.getHandle(workflowId).signal(changeSignal)),
    );
    // A bucket sends events about everything in it, but a person or a CI job expects somebody to be listening.
    if (concerned.length === 0 && !flags.event) process.exitCode = 1;
    const notified = concerned.map(({ id }) => id);
    if (flags.json) printJson({ notified });
    else console.log(notified.length > 0 ? `Notified ${notified.join(', ')}.` : 'No watch covers that.');
  });
}

async function readEvent(file: string): Promise<string[]> {
  try {
    return objectsInEvent(JSON.parse(await (file === '-' ? text(process.stdin) : readFile(file, 'utf8'))));
  } catch (error) {
    throw new UsageError(`Cannot read the event in ${file}: ${reasonOf(error)}.`);
  }
}

const holds = (outer: string, inner: string): boolean =>
  inner === outer || inner.startsWith(`${outer}/`) || inner.startsWith(outer + sep);

/** A watched file may depend on any other in its folder. */
function concerns(location: string, { inputs = [], store }: Execution): boolean {
  if (store && location.startsWith(`${store}/${formatFolder}`)) return false;
  return inputs.some((input) => holds(mayBeInput(input) ? dirname(input) : input, location) || holds(location, input));
}
