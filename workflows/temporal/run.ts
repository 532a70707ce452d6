import {
  CancellationScope,
  defineQuery,
  executeChild,
  isCancellation,
  setHandler,
  upsertMemo,
  workflowInfo,
} from '@temporalio/workflow';
import type { Manifest } from '../../activities/contract.js';
import { assess, type Engine, newRun, newRunId, type RunState } from '../assess.js';
import {
  isRunWorkflowId,
  type Memo,
  type Needs,
  queries,
  type RunInput,
  type RunProgress,
  requestMemo,
  workflowTypes,
} from '../names.js';
import { carryOn, noteRefusal } from './faults.js';
import { LeadWorker, VersionGone } from './lead-worker.js';
import { isOnOldQueue, oldSteps, timeToMove } from './old-queue.js';
import { analyseShard } from './shard.js';

type Run = RunState & RunInput;
type Shards = Pick<Engine, 'name' | 'window' | 'analyseShard' | 'checkpoint'>;

/** With a hundred batches in each, this keeps up to a thousand solver threads busy. */
const shardWindow = 10;

export async function assessPortfolio(input: RunInput): Promise<Manifest> {
  const run = { ...newRun(input.request, input.runId ?? newRunId()), ...input };
  const { runId, request, restarts } = run;
  const inProgress = new Set<string>();
  upsertMemo({ ...requestMemo(request), run_id: runId });
  setHandler(defineQuery<RunProgress>(queries.run), () => {
    const plan = run.plan && { bridges: run.plan.bridges, jobs: run.plan.jobs, plannedAt: run.plan.plannedAt };
    return { runId, plan, tally: run.tally, shards: [...inProgress] };
  });
  const shards: Shards = {
    name: 'temporal',
    window: shardWindow,
    async analyseShard(shard, batches) {
      const workflowId = `extrados-shard-${runId}-${shard.shard}${restarts ? `-${restarts}` : ''}`;
      inProgress.add(workflowId);
      const child = executeChild(analyseShard, { workflowId, args: [shard, batches, run.version] });
      const { refusals = [], ...tally } = await child.finally(() => inProgress.delete(workflowId));
      refusals.forEach(noteRefusal);
      return tally;
    },
    checkpoint: isOnOldQueue() ? () => planAgain(run, false) : (carried) => carryOn(workflowTypes.run, carried),
  };
  return isOnOldQueue() ? assessUntilMoved(run, shards) : assessByOneVersion(run, shards);
}

const needsOf = ({ request, plan }: RunState): Needs =>
  plan ? { store: request.store, plan: { runId: plan.runId, attempt: plan.attempt } } : request;

/** One version plans, solves and publishes a run, so that no table mixes the rules of two. */
async function assessByOneVersion(run: Run, shards: Shards): Promise<Manifest> {
  const lead = new LeadWorker(needsOf(run), run.version);
  const attending = new CancellationScope();
  let publishing = false;
  const engine: Engine = {
    ...shards,
    plan: (request, runId) => lead.perform((steps) => steps.plan(request, runId)),
    publish(publication) {
      publishing = true;
      attending.cancel();
      return lead.perform((steps) => steps.publish(publication));
    },
  };
  let stageStart: Run | undefined;
  try {
    run.plan ??= await engine.plan(run.request, run.runId);
    run.version = await lead.keepVersion(needsOf(run));
    if (run.plan.shards.length === 0) return await assess(engine, run);
    stageStart = { ...run };
    // A run that is cancelled waits for its shards.
    const lost = new Promise<never>((_, reject) => {
      attending.run(() => lead.attend()).catch((fault) => isCancellation(fault) || reject(fault));
    });
    return await Promise.race([assess(engine, run), lost]);
  } catch (fault) {
    if (!(fault instanceof VersionGone)) throw fault;
    if (publishing || !stageStart) return planAgain(run, publishing);
    // This ends the shards, whose batches would keep workers from other runs. The version may yet come back.
    return carryOn(workflowTypes.run, { ...stageStart, restarts: (run.restarts ?? 0) + 1 });
  }
}

function assessUntilMoved(run: Run, shards: Shards): Promise<Manifest> {
  const steps = oldSteps();
  let publishing = false;
  const publish: Engine['publish'] = (publication) => {
    publishing = true;
    return steps.publish(publication);
  };
  return Promise.race([
    assess({ ...shards, plan: steps.plan, publish }, run),
    timeToMove().then(() => planAgain(run, publishing)),
  ]);
}

/** Finished jobs that still stand are reused. The other version may have published under the id, or be about to. */
function planAgain({ request, runId, restarts = 0 }: Run, publishing: boolean): Promise<never> {
  const { workflowId, memo } = workflowInfo();
  const input = { request, runId: publishing ? newRunId() : runId, restarts: restarts + 1 } satisfies RunInput;
  const first_run_id = (memo as Partial<Memo>).first_run_id ?? runId;
  const wasScheduled = isOnOldQueue() && !isRunWorkflowId(workflowId);
  return carryOn(workflowTypes[wasScheduled ? 'scheduled' : 'run'], input, publishing ? { first_run_id } : {});
}
