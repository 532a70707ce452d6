import { CancelledFailure, type WorkflowExecutionInfo, WorkflowFailedError } from '@temporalio/client';
import type { Manifest } from '../../activities/contract.js';
import { reasonOf } from '../../infra/errors.js';
import { type Memo, queues, workflowTypes } from '../../workflows/names.js';
import type { Session } from './session.js';

/** A run or a watch, as the server lists it. */
export interface Execution extends Partial<Memo> {
  /** What users call it: the run's id, or else the workflow's. */
  readonly id: string;
  readonly kind: keyof typeof workflowTypes;
  readonly workflowId: string;
  /** Temporal's id for this execution, among those that have had the workflow's id. */
  readonly executionId: string;
  readonly state: Lowercase<WorkflowExecutionInfo['status']['name']>;
  readonly startedAt: Date;
}

export type Filter = Partial<Pick<Memo, 'store' | 'portfolio'>>;

export const isCalled = (execution: Execution, id: string): boolean =>
  [execution.id, execution.workflowId, execution.first_run_id].includes(id);

/** Those of the session's task queue, newest first. Closed ones are kept for as long as the namespace says. */
export async function* executions(
  { client, taskQueue }: Session,
  kind: Execution['kind'],
  which: 'running' | 'closed',
  { store, portfolio }: Filter = {},
): AsyncGenerator<Execution> {
  const status = which === 'running' ? "= 'Running'" : "NOT IN ('Running', 'ContinuedAsNew')";
  const ours = `TaskQueue IN ('${queues.workflows(taskQueue)}', '${queues.old(taskQueue)}')`;
  const query = `WorkflowType = '${workflowTypes[kind]}' AND ${ours} AND ExecutionStatus ${status}`;
  for await (const info of client.workflow.list({ query, pageSize: 100 })) {
    const memo: Partial<Memo> = info.memo ?? {};
    if (store !== undefined && memo.store !== store) continue;
    if (portfolio !== undefined && memo.portfolio !== portfolio) continue;
    yield {
      ...memo,
      id: memo.run_id ?? info.workflowId,
      kind,
      workflowId: info.workflowId,
      executionId: info.runId,
      state: info.status.name.toLowerCase() as Execution['state'],
      startedAt: info.startTime,
    };
  }
}

export async function running(session: Session, kind: Execution['kind'], filter?: Filter): Promise<Execution[]> {
  const found: Execution[] = [];
  for await (const execution of executions(session, kind, 'running', filter)) found.push(execution);
  return found;
}

/** The scheduled runs that have not begun: they wait for a worker, or for another run of their inputs. */
export async function waiting(session: Session, filter?: Filter): Promise<Execution[]> {
  const scheduled = await running(session, 'scheduled', filter);
  const described = await Promise.all(
    scheduled.map(({ workflowId }) => session.client.workflow.getHandle(workflowId).describe()),
  );
  return scheduled.filter(
    (_, k) => described[k].status.name === 'RUNNING' && !described[k].raw.pendingChildren?.length,
  );
}

export interface Ending {
  readonly manifest?: Manifest;
  readonly cancelled?: boolean;
  readonly failure?: string;
}

/** Of a run that is over. */
export async function endingOf({ client }: Session, workflowId: string, executionId?: string): Promise<Ending> {
  try {
    return { manifest: await client.workflow.getHandle(workflowId, executionId).result() };
  } catch (error) {
    if (!(error instanceof WorkflowFailedError)) throw error;
    return rootOf(error) instanceof CancelledFailure ? { cancelled: true } : { failure: reasonOf(error) };
  }
}

export const rootOf = (error: Error): Error => (error.cause instanceof Error ? rootOf(error.cause) : error);
