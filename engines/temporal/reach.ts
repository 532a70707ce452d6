import { setTimeout } from 'node:timers/promises';
import { reasonOf, UnreachableError, UsageError } from '../../infra/errors.js';
import { probeInputs } from '../../infra/inputs.js';
import { orDamage } from '../../infra/store/damage.js';
import { layout } from '../../infra/store/layout.js';
import { Store } from '../../infra/store/store.js';
import type { Needs, Refusal } from '../../workflows/names.js';

/** A little longer than S3 is given to answer for the first time, when it has better words for its silence. */
const patienceSeconds = 10;

/** Undefined if this process can reach all that is needed. */
export async function whyOutOfReach(needs: Needs): Promise<Omit<Refusal, 'worker'> | undefined> {
  const over = new AbortController();
  const silence = setTimeout(patienceSeconds * 1000, undefined, over).then(() => {
    throw new UnreachableError(`The store at ${needs.store}, or an input, gave no answer in ${patienceSeconds} s.`);
  });
  try {
    await Promise.race([reach(needs), silence]);
  } catch (error) {
    return { reason: reasonOf(error).slice(0, 500), outage: !(error instanceof UsageError) };
  } finally {
    over.abort();
  }
}

/** The client has made the store. A worker that made another, where the first is not mounted, would hide its results. */
async function reach(needs: Needs): Promise<void> {
  const store = await Store.at(needs.store);
  const { objects } = store;
  const missing = (what: string): UsageError =>
    new UsageError(
      `There is no ${what} at ${needs.store}. Every worker must see the same store: check its mounts and ` +
        'AWS_ENDPOINT_URL. If the store was deleted, `extrados run` makes a new one; a worker never does.',
    );
  // A run mends a marker that is damaged or lost.
  if (!(await orDamage(store.exists())) && !(await store.holdsAnything())) throw missing('store');
  if (!('plan' in needs)) await probeInputs(needs.inputs, needs.allowEmpty);
  else if (!(await objects.stat(layout.files(needs.plan)))) throw missing(`plan of run ${needs.plan.runId}`);
  const key = `${layout.work('write-check')}empty`;
  await objects.put(key, new Uint8Array());
  await objects.delete(key);
}
