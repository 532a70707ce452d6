import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  type S3ClientConfig,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { ArchivedError, reasonOf, UnreachableError, UsageError } from '../errors.js';
import type { ObjectInfo, ObjectStore } from './object-store.js';

const timeouts = {
  /** Until a bucket has answered once, silence is more likely a wrong address than an outage: say so soon. */
  firstContactMs: 9_000,
  /** After that, a request is repeated for this long. */
  outageMs: 120_000,
  /** The SDK has no timeouts of its own, and only this one ends a download that stalls. */
  idleSocketMs: 30_000,
  connectionMs: 5_000,
  /** The pause between attempts doubles from the first to the longest. */
  firstPauseMs: 250,
  longestPauseMs: 4_000,
};

const clients = new Map<string, S3Client>();
const answered = new Set<string>();

/** Keys, region and endpoint come from the SDK's own chain: variables, profiles, then roles. */
function clientFor(bucket: string): S3Client {
  const known = clients.get(bucket);
  if (known) return known;
  const { env } = process;
  env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const customEndpoint = Boolean(env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL);
  const config: S3ClientConfig & { ignoreCache: boolean } = {
    // The chain is handed these settings, and would otherwise never read a file of keys again.
    ignoreCache: true,
    forcePathStyle: env.EXTRADOS_S3_PATH_STYLE ? env.EXTRADOS_S3_PATH_STYLE === 'true' : customEndpoint,
    followRegionRedirects: true,
    requestHandler: { connectionTimeout: timeouts.connectionMs, socketTimeout: timeouts.idleSocketMs },
    // Many S3-compatible servers refuse the checksums that the SDK adds by default, and have no regions.
    ...(customEndpoint && {
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      region: env.AWS_REGION || 'us-east-1',
    }),
  };
  const client = new S3Client(config);
  clients.set(bucket, client);
  return client;
}

export class S3Store implements ObjectStore {
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(readonly location: string) {
    const [bucket, ...folders] = location.slice('s3://'.length).split('/');
    this.bucket = bucket;
    this.prefix = folders.map((folder) => `${folder}/`).join('');
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.request('read', key, async (client, options) => {
      const reply = await unlessMissing(client.send(new GetObjectCommand(this.address(key)), options));
      const bytes = await reply?.Body?.transformToByteArray();
      return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    });
  }

  stat(key: string): Promise<ObjectInfo | undefined> {
    return this.request('read', key, async (client, options) => {
      const reply = await unlessMissing(client.send(new HeadObjectCommand(this.address(key)), options));
      return reply && describe(key, reply.ContentLength, reply);
    });
  }

  async put(key: string, content: Uint8Array): Promise<void> {
    await this.request('write', key, (client, options) =>
      client.send(new PutObjectCommand({ ...this.address(key), Body: content }), options),
    );
  }

  async delete(key: string): Promise<void> {
    await this.request('remove', key, (client, options) =>
      client.send(new DeleteObjectCommand(this.address(key)), options),
    );
  }

  /** Whatever the server does not confirm is left: it may refuse one key in a reply of 200, or lack the call. */
  async deleteBatch(keys: readonly string[]): Promise<string[]> {
    const Objects = keys.map((key) => ({ Key: this.address(key).Key }));
    const command = withMd5(new DeleteObjectsCommand({ Bucket: this.bucket, Delete: { Objects } }));
    const reply = await clientFor(this.bucket)
      .send(command)
      .catch(() => undefined);
    const removed = new Set(reply?.Deleted?.map(({ Key }) => Key));
    return keys.filter((key) => !removed.has(this.prefix + key));
  }

  async *list(folder: string, skip?: (key: string) => boolean): AsyncGenerator<ObjectInfo> {
    let token: string | undefined;
    do {
      const query = { Bucket: this.bucket, Prefix: this.prefix + folder, ContinuationToken: token };
      const page = await this.request('list', folder, (client, options) =>
        client.send(new ListObjectsV2Command(query), options),
      );
      for (const object of page.Contents ?? []) {
        const key = object.Key?.slice(this.prefix.length);
        // Consoles mark folders with empty objects.
        if (key && !key.endsWith('/') && !skip?.(key)) yield describe(key, object.Size, object);
      }
      token = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (token);
  }

  private address(key: string): { Bucket: string; Key: string } {
    if (key.split('/').includes('..')) throw new UsageError(`"${key}" leads out of ${this.location}.`);
    return { Bucket: this.bucket, Key: this.prefix + key };
  }

  /** The SDK's own three attempts span under a second, and do not cover the body of a reply. */
  private async request<T>(
    verb: string,
    key: string,
    send: (client: S3Client, options: { abortSignal?: AbortSignal }) => Promise<T>,
  ): Promise<T> {
    const known = answered.has(this.bucket);
    const deadline = Date.now() + (known ? timeouts.outageMs : timeouts.firstContactMs);
    const options = known ? {} : { abortSignal: AbortSignal.timeout(timeouts.firstContactMs) };
    for (let pauseMs = timeouts.firstPauseMs; ; pauseMs = Math.min(2 * pauseMs, timeouts.longestPauseMs)) {
      const client = clientFor(this.bucket);
      try {
        const reply = await send(client, options);
        answered.add(this.bucket);
        return reply;
      } catch (error) {
        const fault = explain(error, `Cannot ${verb} ${this.location}/${key}`);
        // The reply to a HEAD has no body in which to name its fault.
        const expired = hasExpired(error) || (known && isBareRefusal(error));
        // A new client asks the chain for keys again.
        if (expired && clients.get(this.bucket) === client) clients.delete(this.bucket);
        if ((fault instanceof UsageError && !expired) || Date.now() + pauseMs > deadline) throw fault;
        // At random, so that workers do not all come back at once.
        await setTimeout(pauseMs * (0.5 + Math.random() / 2));
      }
    }
  }
}

/** Some S3-compatible servers need this header, which the SDK no longer sends. */
function withMd5(command: DeleteObjectsCommand): DeleteObjectsCommand {
  command.middlewareStack.add(
    (next) => (args) => {
      const { headers, body } = args.request as { headers: Record<string, string>; body: string };
      headers['content-md5'] = createHash('md5').update(body).digest('base64');
      return next(args);
    },
    { step: 'build' },
  );
  return command;
}

/** A listing gives milliseconds on some servers, and a header never does. */
function describe(key: string, size = 0, { ETag, LastModified }: { ETag?: string; LastModified?: Date }): ObjectInfo {
  return { key, size, version: `${ETag?.replaceAll('"', '')}-${Math.floor(Number(LastModified) / 1000)}` };
}

async function unlessMissing<T>(reply: Promise<T>): Promise<T | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (!(error instanceof S3ServiceException && ['NoSuchKey', 'NotFound'].includes(error.name))) throw error;
  }
}

const hasExpired = (error: unknown): boolean =>
  error instanceof S3ServiceException && ['ExpiredToken', 'TokenRefreshRequired'].includes(error.name);

const isBareRefusal = (error: unknown): boolean =>
  error instanceof S3ServiceException && error.$metadata.httpStatusCode === 400 && /^(Unknown|400)$/.test(error.name);

function explain(error: unknown, what: string): UsageError | UnreachableError {
  if (error instanceof UsageError) return error;
  const { name, $metadata } = error as Partial<S3ServiceException>;
  const status = $metadata?.httpStatusCode ?? 0;
  const reason = reasonOf(error).replace(/\.$/, '');
  if (name === 'NoSuchBucket') return new UsageError(`${what}: there is no such bucket. Check its name, or create it.`);
  if (name === 'CredentialsProviderError')
    return new UsageError(
      `${what}: no AWS keys were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE.`,
    );
  if (reason === 'Region is missing') return new UsageError(`${what}: no region is set. Set AWS_REGION.`);
  if (name === 'InvalidObjectState') return new ArchivedError(`${what}: it is archived. Restore it, and run again.`);
  if (hasExpired(error))
    return new UsageError(`${what}: the AWS keys have expired. Renew them, or use a profile or a role that does.`);
  if (status === 401 || status === 403)
    return new UsageError(`${what}: access was refused (${name}). Check the AWS keys and the bucket's policy.`);
  const transient = status < 300 || status >= 500 || [408, 409, 429].includes(status) || name === 'RequestTimeout';
  if (!transient) return new UsageError(`${what}: the server refused (${name}: ${reason}). Check the address.`);
  const silence = name === 'AbortError' ? 'no answer' : reason;
  return new UnreachableError(`${what}: S3 is unreachable (${silence}). Check the network and AWS_ENDPOINT_URL.`);
}
