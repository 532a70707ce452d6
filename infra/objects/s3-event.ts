/**
 * The s3:// addresses in a bucket event: as S3 and MinIO send it, inside an SNS or SQS message, or from EventBridge.
 * A test event has none.
 */
export function objectsInEvent(event: unknown): string[] {
  if (typeof event === 'string') return /^\s*\{/.test(event) ? objectsInEvent(JSON.parse(event)) : [];
  if (!event || typeof event !== 'object') return [];
  const { bucket, object } = event as { bucket?: { name?: unknown }; object?: { key?: unknown } };
  if (typeof bucket?.name !== 'string' || typeof object?.key !== 'string')
    return Object.values(event).flatMap(objectsInEvent);
  // Keys are form-encoded, but not by every sender. A needless signal costs only a look, so both readings count.
  const decoded = new URLSearchParams(`key=${object.key}`).get('key');
  return [...new Set([decoded, object.key])].map((key) => `s3://${bucket.name}/${key}`);
}
