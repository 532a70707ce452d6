import type { WorkflowExecutionInfo } from '@temporalio/client';
import { type Memo, workflowTypes } from '../../workflows/names.js';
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

/** Those of the session's task queue, newest first. Closed ones are kept for as long as the namespace says. */
export async function* executions(
  { client, taskQueue }: Session,
  kind: Execution['kind'],
  which: 'running' | 'closed',
  store?: string,
): AsyncGenerator<Execution> {
  const status = which === 'running' ? "= 'Running'" : "NOT IN ('Running', 'ContinuedAsNew')";
  const query = `WorkflowType = '${workflowTypes[kind]}' AND TaskQueue = '${taskQueue}' AND ExecutionStatus ${status}`;
  for await (const info of client.workflow.list({ query, pageSize: 100 })) {
    const memo: Partial<Memo> = info.memo ?? {};
    if (store !== undefined && memo.store !== store) continue;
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

export async function running(session: Session, kind: Execution['kind'], store?: string): Promise<Execution[]> {
  const found: Execution[] = [];
  for await (const execution of executions(session, kind, 'running', store)) found.push(execution);
  return found;
}
