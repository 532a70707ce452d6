import { SingleBar } from 'cli-progress';
import type { Progress } from '../workflows/assess.js';
import { count, duration, printable } from './text.js';

const secondsBetweenLines = 10;

/** Jobs a second since planning ended, and the seconds that the rest will take at that rate. */
export function pace({ plan, tally }: Progress, now = Date.now()): { rate: number; secondsLeft: number } | undefined {
  if (!plan || tally.done === 0) return undefined;
  const rate = tally.done / Math.max((now - Date.parse(plan.plannedAt)) / 1000, 0.001);
  return { rate, secondsLeft: (plan.jobs.toSolve - tally.done) / rate };
}

export function progressText(progress: Progress): string {
  const { plan, tally } = progress;
  if (!plan) return 'reading the inputs';
  const going = pace(progress);
  return [
    `${tally.done.toLocaleString('en')} of ${count(plan.jobs.toSolve, 'job')}`,
    tally.failed > 0 && `${tally.failed} failed`,
    going && `${Number(going.rate.toPrecision(2))} a second`,
    going && going.secondsLeft > 0 && `about ${duration(going.secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** A bar on a terminal, and now and then a plain line anywhere else. */
export class ProgressDisplay {
  private bar?: SingleBar;
  private runId?: string;
  private lastLine = 0;

  readonly show = (progress: Progress): void => {
    const { plan, tally } = progress;
    if (!plan || tally.done === plan.jobs.toSolve) {
      this.stop();
      return;
    }
    if (progress.runId !== this.runId) this.begin(progress.runId, plan);
    this.bar?.update(tally.done, { text: progressText(progress) });
    if (this.bar || Date.now() - this.lastLine < secondsBetweenLines * 1000) return;
    console.error(progressText(progress));
    this.lastLine = Date.now();
  };

  /** Says something without breaking into the bar. */
  readonly say = (line: string): void => console.error(`${this.bar ? '\r\x1b[K' : ''}${printable(line)}`);

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private begin(runId: string, { bridges, jobs }: NonNullable<Progress['plan']>): void {
    this.stop();
    this.runId = runId;
    this.lastLine = Date.now();
    console.error(
      `${count(bridges.total, 'bridge')}: solving ${jobs.toSolve.toLocaleString('en')} of ${count(jobs.total, 'job')}.`,
    );
    if (!process.stderr.isTTY) return;
    const format = '{bar} {text}';
    this.bar = new SingleBar({
      format,
      barsize: 24,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(jobs.toSolve, 0, { text: '' });
  }
}
