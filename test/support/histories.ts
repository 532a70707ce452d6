import proto from '@temporalio/proto';

export const { History } = proto.temporal.api.history.v1;

/** Each execution on the server whose type is ours, with its history. */
export async function* histories(client) {
  for await (const { type, workflowId, runId, status } of client.workflow.list()) {
    if (type.startsWith('temporal-sys')) continue;
    const history = await client.workflow.getHandle(workflowId, runId).fetchHistory();
    yield { type, workflowId, status: status.name, history };
  }
}

/** The longest and largest history on the server, and the largest payload in any. */
export async function largestOf(client) {
  const largest = { events: 0, historyBytes: 0, payloadBytes: 0 };
  for await (const { history } of histories(client)) {
    largest.events = Math.max(largest.events, history.events.length);
    largest.historyBytes = Math.max(largest.historyBytes, History.encode(history).finish().length);
    largest.payloadBytes = Math.max(largest.payloadBytes, largestPayload(history));
  }
  return largest;
}

function largestPayload(value) {
  if (value instanceof Uint8Array) return value.length;
  return value && typeof value === 'object' ? Math.max(0, ...Object.values(value).map(largestPayload)) : 0;
}

export const hardLimits = { events: 51_200, historyBytes: 50 * 2 ** 20, payloadBytes: 2 * 2 ** 20 };
