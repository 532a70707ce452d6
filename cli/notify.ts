import { readFile } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { type Execution, type Filter, running } from '../engines/temporal/executions.js';
import { withSession } from '../engines/temporal/session.js';
import { reasonOf, UsageError } from '../infra/errors.js';
import { lookAbove } from '../infra/folders-above.js';
import { absoluteLocation } from '../infra/objects/location.js';
import { objectsInEvent } from '../infra/objects/s3-event.js';
import { formatFolder } from '../infra/store/layout.js';
import { kindOf, mayBeInput } from '../readers/file-kind.js';
import { changeSignal } from '../workflows/names.js';
import { addFilterOptions, filterOf } from './filter.js';
import { addTemporalOptions, type TemporalFlags } from './options.js';
import { printJson } from './text.js';

interface Flags extends TemporalFlags, Filter {
  readonly event?: string;
}

export function define(command: Command): void {
  command
    .argument('[location...]', 'the files, folders or s3:// addresses that changed (default: any)')
    .option('--event <file>', 'take them from a bucket event in JSON; - is standard input');
  addTemporalOptions(addFilterOptions(command)).action(notify);
}

async function notify(locations: string[], flags: Flags): Promise<void> {
  const changed = [...locations.map(absoluteLocation), ...(flags.event ? await readEvent(flags.event) : [])];
  const everything = locations.length === 0 && !flags.event;
  await withSession(flags, async (session) => {
    const watches = await running(session, 'watch', filterOf(flags));
    const covers = await Promise.all(watches.map((watch) => everything || concerns(changed, watch)));
    const concerned = watches.filter((_, index) => covers[index]);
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
  inner === outer || inner.startsWith(`${outer}/`) || inner.startsWith(join(outer, sep));

/** A watched file may depend on any other in its folder, on a portfolio file above, and on any file below that. */
async function concerns(changed: readonly string[], { inputs = [], store }: Execution): Promise<boolean> {
  const locations = changed.filter((location) => !store || !location.startsWith(`${store}/${formatFolder}`));
  const roots = inputs.map((input) => (mayBeInput(input) ? dirname(input) : input));
  const served = locations.map((location) =>
    kindOf(basename(location)) === 'portfolio' ? dirname(location) : location,
  );
  if (served.some((place) => roots.some((root) => holds(root, place) || holds(place, root)))) return true;
  const files = locations.filter((location) => mayBeInput(basename(location)));
  const tops = files.length > 0 ? await Promise.all(roots.map(highestFolder)) : [];
  return files.some((file) => tops.some((top) => holds(top, file)));
}

/** Whoever notifies need not be able to reach the inputs. The watch's next poll finds what is missed here. */
async function highestFolder(root: string): Promise<string> {
  const above = await lookAbove(root).catch(() => undefined);
  return above?.folders.at(-1)?.location ?? root;
}
