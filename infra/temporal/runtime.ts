import { type Logger, makeTelemetryFilterString, Runtime } from '@temporalio/worker';
import { destination, type LevelWithSilent, pino, stdSerializers, stdTimeFunctions } from 'pino';
import { reasonOf, UsageError } from '../errors.js';

export interface RuntimeSettings {
  readonly logLevel: LevelWithSilent;
  /** HOST:PORT at which to serve Prometheus metrics. */
  readonly metrics?: string;
}

/** Sends the SDK's logs and ours to standard error, as lines of JSON. A process has one runtime: the first stands. */
export function installRuntime({ logLevel, metrics }: RuntimeSettings): Logger {
  const log = pino(
    {
      level: logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { error: stdSerializers.err },
      redact: { paths: ['taskToken'], remove: true },
    },
    destination({ dest: 2, sync: true }),
  );
  const at =
    (level: 'trace' | 'debug' | 'info' | 'warn' | 'error'): Logger['info'] =>
    (message, fields) =>
      // The SDK warns that the queue for solving has no workflows, which is as it should be.
      log[message.includes('registered, not polling') ? 'debug' : level](fields ?? {}, message);
  const logger: Logger = {
    log: (level, message, fields) => at(level.toLowerCase() as Lowercase<typeof level>)(message, fields),
    trace: at('trace'),
    debug: at('debug'),
    info: at('info'),
    warn: at('warn'),
    error: at('error'),
  };
  try {
    Runtime.install({
      logger,
      shutdownSignals: [],
      telemetryOptions: {
        logging: { filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }), forward: {} },
        ...(metrics && { metrics: { prometheus: { bindAddress: metrics, countersTotalSuffix: true } } }),
      },
    });
  } catch (error) {
    if (metrics) throw new UsageError(`Cannot serve metrics at ${metrics}: ${reasonOf(error)}. Choose another port.`);
    if (!(error instanceof Error && error.name === 'IllegalStateError')) throw error;
  }
  return logger;
}
