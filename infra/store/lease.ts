import { randomUUID } from 'node:crypto';
import pMap from 'p-map';
import { inBatches } from '../batches.js';
import { UnreachableError, UsageError } from '../errors.js';
import { keysInBatch } from '../objects/object-store.js';
import { stateOf, thisProcess } from '../processes.js';
import { unlessDamaged } from './damage.js';
import { layout } from './layout.js';
import type { LeaseRecord } from './records.js';
import { requestWindow, type Store } from './store.js';

/** Longer than a request to S3 is repeated for, so that no removal outlives the lease that it began under. */
const leaseMs = { term: 180_000, renewal: 5_000 };

/** The lease at this key, if it is in force. */
export async function heldLease(store: Store, key: string): Promise<LeaseRecord | undefined> {
  const lease = await unlessDamaged(store.read<LeaseRecord>(key));
  return lease && Date.parse(lease.until) > Date.now() && stateOf(lease.process) !== 'ended' ? lease : undefined;
}

/** The right to remove files. `prune`, `compact` and `verify --repair` take it in turn. */
export class Lease {
  private readonly owner = randomUUID();
  private renewed = Date.now();
  private renewal = Promise.resolve();

  private constructor(
    private readonly store: Store,
    private readonly keys: readonly string[],
  ) {}

  /** With `holdsRuns`, no run starts planning meanwhile. */
  static async within<T>(store: Store, { holdsRuns = false }, use: (lease: Lease) => Promise<T>): Promise<T> {
    for (const key of [layout.maintenance, layout.pruning]) {
      const held = await heldLease(store, key);
      if (held)
        throw new UsageError(
          `Another prune, compact or repair is at work on this store. If it was stopped, try again after ${held.until}.`,
        );
    }
    // Whoever may write but not remove could take a lease and never give it back, so that is tried first.
    await store.objects.delete(layout.job('none'));
    const lease = new Lease(store, holdsRuns ? [layout.maintenance, layout.pruning] : [layout.maintenance]);
    const timer = setInterval(() => lease.renew().catch(() => {}), leaseMs.renewal).unref();
    try {
      await lease.write(lease.renewed + leaseMs.term);
      return await use(lease);
    } finally {
      clearInterval(timer);
      await lease.release();
    }
  }

  /** Removes files in order, for as long as the lease holds. */
  async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) {
      await this.renew();
      await this.store.objects.delete(key);
    }
  }

  async removeInAnyOrder(keys: readonly string[]): Promise<void> {
    for (const batch of inBatches(keys, keysInBatch)) {
      await this.renew();
      const left = (await this.store.objects.deleteBatch?.(batch)) ?? batch;
      await pMap(left, (key) => this.remove([key]), { concurrency: requestWindow });
    }
  }

  private renew(): Promise<void> {
    const age = Date.now() - this.renewed;
    if (age < leaseMs.renewal) return this.renewal;
    this.renewed = Date.now();
    this.renewal = this.renewal.then(async () => {
      await this.confirm(age);
      await this.write(this.renewed + leaseMs.term);
    });
    return this.renewal;
  }

  /** Throws if the lease has lapsed or passed to another, since a run may then have begun. */
  async confirm(age = Date.now() - this.renewed): Promise<void> {
    if (age > leaseMs.term - 2 * leaseMs.renewal || (await this.ourKeys()).length < this.keys.length)
      throw new UnreachableError('This command lost its hold on the store, and stopped. Run it again.');
  }

  private async release(): Promise<void> {
    await this.renewal.catch(() => {});
    for (const key of await this.ourKeys()) await this.store.objects.delete(key).catch(() => this.write(0, [key]));
  }

  private async ourKeys(): Promise<string[]> {
    const leases = await Promise.all(this.keys.map((key) => unlessDamaged(this.store.read<LeaseRecord>(key))));
    return this.keys.filter((_, k) => leases[k]?.owner === this.owner);
  }

  private async write(untilMs: number, keys = this.keys): Promise<void> {
    const lease: LeaseRecord = { until: new Date(untilMs).toISOString(), owner: this.owner, process: thisProcess() };
    for (const key of keys) await this.store.write(key, lease);
  }
}
