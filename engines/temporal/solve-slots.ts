import { EventEmitter, once } from 'node:events';
import type { ActivitySlotInfo, CustomSlotSupplier, SlotPermit, WorkerTuner } from '@temporalio/worker';

/** One for each solver thread. A worker asks for a batch only when it has a slot, so withholding them stops it. */
export class SolveSlots implements CustomSlotSupplier<ActivitySlotInfo> {
  readonly type = 'custom';
  private reasonsToWithhold = 0;
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(private free: number) {}

  tuner(): WorkerTuner {
    const unused = { type: 'fixed-size', numSlots: 2 } as const;
    return {
      activityTaskSlotSupplier: this,
      workflowTaskSlotSupplier: unused,
      localActivityTaskSlotSupplier: unused,
      nexusTaskSlotSupplier: unused,
    };
  }

  withholdDuring(reason: Promise<unknown>): void {
    const over = (): void => {
      this.reasonsToWithhold--;
      this.events.emit('change');
    };
    this.reasonsToWithhold++;
    reason.then(over, over);
  }

  /** The SDK logs any error but the signal's own. */
  async reserveSlot(_: unknown, signal: AbortSignal): Promise<SlotPermit> {
    while (!this.tryReserveSlot()) await once(this.events, 'change', { signal }).catch(() => signal.throwIfAborted());
    return {};
  }

  tryReserveSlot(): SlotPermit | null {
    if (this.free === 0 || this.reasonsToWithhold > 0) return null;
    this.free--;
    return {};
  }

  markSlotUsed(): void {}

  releaseSlot(): void {
    this.free++;
    this.events.emit('change');
  }
}
