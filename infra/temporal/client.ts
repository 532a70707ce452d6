import { Client, Connection, isGrpcServiceError } from '@temporalio/client';
import { reasonOf, UnreachableError, UsageError } from '../errors.js';
import type { TemporalTarget } from './target.js';

const firstContactMs = 8_000;

const grpcStatus = { deadline: 4, notFound: 5, permissionDenied: 7, unavailable: 14, unauthenticated: 16 };

function grpcCode(error: unknown): number | undefined {
  if (isGrpcServiceError(error)) return error.code;
  return error instanceof Error ? grpcCode(error.cause) : undefined;
}

export const isOutage = (error: unknown): boolean =>
  grpcCode(error) === grpcStatus.unavailable || grpcCode(error) === grpcStatus.deadline;

/** Connects, and proves that the namespace lets us in. Close it with `client.connection.close()`. */
export async function connectClient({ connection: options, namespace }: TemporalTarget): Promise<Client> {
  // Without retries, gRPC says at once why it cannot connect.
  const probe = Connection.lazy({ ...options, interceptors: [] });
  try {
    await probe.withDeadline(Date.now() + firstContactMs, () => probe.workflowService.describeNamespace({ namespace }));
  } catch (error) {
    throw explain(error, options.address, namespace);
  } finally {
    await probe.close();
  }
  return new Client({ connection: Connection.lazy(options), namespace });
}

function explain(error: unknown, address: string, namespace: string): Error {
  const code = grpcCode(error);
  if (code === grpcStatus.notFound)
    return new UsageError(`Temporal at ${address} has no namespace "${namespace}". Check TEMPORAL_NAMESPACE.`);
  if (code === grpcStatus.permissionDenied || code === grpcStatus.unauthenticated)
    return new UsageError(`Temporal at ${address} refused access. Check TEMPORAL_API_KEY and TEMPORAL_NAMESPACE.`);
  const reason = reasonOf(error).replace(/^.*Last error: (Error: )?|\.? ?Resolution note:.*$|\s+$/gs, '');
  return new UnreachableError(
    `Cannot reach Temporal at ${address} (${reason}). Check the address, and the TEMPORAL_TLS_* settings.`,
  );
}
