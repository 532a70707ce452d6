/** Aborts at the first Ctrl-C or SIGTERM, so that a command can end in order. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => (controller.signal.aborted ? process.exit(interruptedStatus) : controller.abort()));
  return controller.signal;
}

export const interruptedStatus = 130;
