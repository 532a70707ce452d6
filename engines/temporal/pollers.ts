import type { Client } from '@temporalio/client';

const queueTypes = { workflow: 1, activity: 2 } as const;

/** The identities that have polled a task queue in the last few minutes. Some may have gone since. */
export async function pollersOf(
  client: Client,
  name: string,
  types: readonly (keyof typeof queueTypes)[] = ['workflow', 'activity'],
): Promise<string[]> {
  const { namespace } = client.options;
  const described = await Promise.all(
    types.map((type) =>
      client.workflowService.describeTaskQueue({ namespace, taskQueue: { name }, taskQueueType: queueTypes[type] }),
    ),
  );
  return [...new Set(described.flatMap(({ pollers }) => pollers.map(({ identity }) => String(identity))))].sort();
}
