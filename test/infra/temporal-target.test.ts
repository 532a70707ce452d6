import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { configuredTarget } from '../../infra/temporal/target.js';
import { scratch } from '../support/portfolio.js';

const folder = scratch({ 'none.toml': '[profile.default]', 'broken.toml': '[profile.default]\napi_key = "secret\n' });
afterEach(() => vi.unstubAllEnvs());

function targetWith(settings) {
  for (const [name, value] of Object.entries({ TEMPORAL_CONFIG_FILE: join(folder, 'none.toml'), ...settings }))
    vi.stubEnv(name, value);
  return configuredTarget('localhost:7233');
}

test('a key may end in a line break', async () => {
  expect((await targetWith({ TEMPORAL_API_KEY: 'secret\n' })).connection.apiKey).toBe('secret');
});

test.each([
  [{ TEMPORAL_API_KEY: '“secret”' }, /TEMPORAL_API_KEY has/],
  [{ TEMPORAL_GRPC_META_AUTHORIZATION: 'Bearer secret\n' }, /authorization has a line break/],
  [{ TEMPORAL_CONFIG_FILE: join(folder, 'broken.toml') }, /Invalid TOML.*on line 2/],
  [
    {
      TEMPORAL_TLS_CLIENT_CERT_PATH: join(folder, 'none.toml'),
      TEMPORAL_TLS_CLIENT_KEY_PATH: '-----BEGIN PRIVATE KEY----- secret',
    },
    /given as a path/,
  ],
])('a setting that cannot be used is refused without being quoted: %#', async (settings, message) => {
  const fault = await targetWith(settings).catch((error) => error);
  expect(fault).toMatchObject({ name: 'UsageError', message: expect.stringMatching(message) });
  expect(fault.message).not.toContain('secret');
});
