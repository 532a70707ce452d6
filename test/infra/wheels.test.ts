import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, expect, test, vi } from 'vitest';
import { sha256 } from '../../infra/hash.js';
import { findBinary } from '../../infra/servers/binary.js';
import { scratch } from '../support/portfolio.js';

const wheel = zipSync({
  'invented-1.0.data/scripts/invented-server': strToU8('#!/bin/sh\n'),
  'invented-1.0.dist-info/METADATA': strToU8('Metadata-Version: 2.1\nName: invented\nVersion: 1.0\n'),
  'invented-1.0.dist-info/WHEEL': strToU8('Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n'),
  'invented-1.0.dist-info/RECORD': strToU8(''),
});
const [index, cache] = [scratch(), scratch()];
writeFileSync(join(index, 'invented-1.0-py3-none-any.whl'), wheel);
vi.stubEnv('PIP_NO_INDEX', '1').stubEnv('PIP_FIND_LINKS', index).stubEnv('EXTRADOS_CACHE', cache);
afterAll(() => vi.unstubAllEnvs());

const find = (...hashes) =>
  findBinary({
    name: 'invented-server',
    variable: 'INVENTED_BIN',
    wheel: 'invented==1.0',
    hashes,
    official: 'its site',
  });

test('a wheel is installed only if its hash is listed, and a refusal gives the words of pip', async () => {
  await expect(find(sha256('another'))).rejects.toThrow(/DO NOT MATCH THE HASHES.*set INVENTED_BIN/s);
  expect(readdirSync(cache)).toEqual([]);
  expect(existsSync(await find(sha256('another'), sha256(wheel)))).toBe(true);
});
