import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Piscina } from 'piscina';
import { defaults } from '../defaults.js';
import { codeOf, reasonOf, UsageError } from '../errors.js';
import { builtFile } from '../installation.js';
import type { Solved, SolveTask } from './task.js';

export interface PoolOptions {
  readonly threads?: number;
  readonly jobMemoryMb?: number;
  /** The module that the threads run. */
  readonly entry?: string;
}

const memoryCheckMs = 250;
const wasmPagesPerMb = 16;
const maxWasmPages = 65_536;

/**
 * Solver threads. A job that crashes its thread, or passes a limit, gives a `failed` finding and a new thread.
 *
 * Memory is limited three ways, as no one limit sees it all: V8 caps each thread's heap, and each WebAssembly memory,
 * and a timer watches the whole process, which alone shows typed arrays.
 */
export class SolverPool {
  readonly threads: number;
  /** Set once the threads prove to have other code than this process. No job is to blame for that. */
  fault?: UsageError;
  private readonly memoryMb: number;
  private readonly entry: string;
  private piscina?: Piscina<SolveTask, Solved>;
  private memoryWatch?: NodeJS.Timeout;
  /** Oldest first. */
  private readonly running = new Set<AbortController>();

  constructor({ threads, jobMemoryMb, entry }: PoolOptions = {}) {
    this.threads = threads ?? availableParallelism();
    this.memoryMb = jobMemoryMb ?? defaults.jobMemoryMb;
    this.entry = entry ?? builtFile('infra/threads/thread.js');
  }

  get busy(): number {
    return this.running.size;
  }

  /** Callers keep to `threads` jobs at once, so that none spends its time limit in a queue. */
  async solve(task: SolveTask, timeLimitSeconds: number, cancelled?: AbortSignal): Promise<Solved> {
    cancelled?.throwIfAborted();
    if (this.fault) throw this.fault;
    const stopper = new AbortController();
    const cancel = (): void => stopper.abort();
    const overTime = `it passed the time limit of ${timeLimitSeconds} s. Raise --job-time-s, or ask for less accuracy.`;
    const timer = setTimeout(() => stopper.abort(overTime), timeLimitSeconds * 1000);
    const started = performance.now();
    cancelled?.addEventListener('abort', cancel);
    this.running.add(stopper);
    try {
      this.piscina ??= this.start();
      return await this.piscina.run(task, { signal: stopper.signal });
    } catch (error) {
      cancelled?.throwIfAborted();
      if (!stopper.signal.aborted) this.stopIfReplaced();
      if (this.fault) throw this.fault;
      const cause = stopper.signal.aborted ? stopper.signal.reason : this.explainCrash(error);
      const finding = { status: 'failed', message: `The job was stopped: ${cause}` } as const;
      return { finding, tables: {}, solveSeconds: (performance.now() - started) / 1000, encodeSeconds: 0 };
    } finally {
      clearTimeout(timer);
      cancelled?.removeEventListener('abort', cancel);
      this.running.delete(stopper);
    }
  }

  async close(): Promise<void> {
    clearInterval(this.memoryWatch);
    await this.piscina?.destroy();
  }

  /** Threads start with the first job, so a run that solves nothing pays for none. */
  private start(): Piscina<SolveTask, Solved> {
    setFlagsFromString(`--wasm-max-mem-pages=${Math.min(this.memoryMb * wasmPagesPerMb, maxWasmPages)}`);
    const baseline = memoryOutsideMainThread();
    this.memoryWatch = setInterval(() => {
      const [oldest] = this.running;
      if (memoryOutsideMainThread() - baseline > this.threads * this.memoryMb * 2 ** 20) oldest?.abort(this.overMemory);
    }, memoryCheckMs).unref();
    const piscina = new Piscina<SolveTask, Solved>({
      filename: this.entry,
      minThreads: this.threads,
      maxThreads: this.threads,
      execArgv: [],
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: this.memoryMb, stackSizeMb: 8 },
    });
    // A thread that dies between jobs is replaced, and concerns no job.
    return piscina.on('error', () => {});
  }

  /** A thread that cannot load is not replaced, so a job that waited for it would use up its time. */
  private stopIfReplaced(): void {
    const file = statSync(this.entry.startsWith('file:') ? new URL(this.entry) : this.entry, { throwIfNoEntry: false });
    if (file && file.ctimeMs < performance.timeOrigin) return;
    this.fault = new UsageError("Extrados's files were replaced or removed while this process ran. Start it again.");
    for (const stopper of this.running) stopper.abort();
  }

  private get overMemory(): string {
    return `it passed the memory limit of ${this.memoryMb} MB. Raise --job-memory-mb, or ask for less accuracy.`;
  }

  private explainCrash(error: unknown): string {
    const reason = reasonOf(error);
    const outOfMemory =
      codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' || /WebAssembly\.(Memory|Instance).*memory/i.test(reason);
    return outOfMemory
      ? this.overMemory
      : `the solver crashed (${reason}). Please report this, with the bridge's file.`;
  }
}

function memoryOutsideMainThread(): number {
  const { rss, heapTotal, external } = process.memoryUsage();
  return rss - heapTotal - external;
}
