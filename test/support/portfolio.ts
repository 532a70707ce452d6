import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll } from 'vitest';

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}, 600_000);

/** A new folder, which is removed when the test file ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'extrados-test-')));
  folders.push(folder);
  write(folder, files);
  return folder;
}

/** Objects are written as JSON, which is YAML too. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** An invented bridge with one load. */
export const bridge = (id, ring_m = 0.4, more = {}) => ({
  id,
  width_m: 3.5,
  spans: [{ span_m: 6, rise_m: 2, ring_m }],
  masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5 },
  fill: { cover_m: 0.5, unit_weight_kN_m3: 18, friction_deg: 30 },
  loads: [{ name: 'strip', patch: { force_kN: 100, length_m: 0.3, x_m: 1.5 } }],
  analyses: ['ring'],
  ...more,
});

/** Files of bridges that all differ. */
export const bridgeFiles = (count, more = {}) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`b${n}.yaml`, bridge(`b${n}`, 0.35 + (0.25 * n) / count, more)]),
  );

export const solverDouble = new URL('solver-double.mjs', import.meta.url).href;

/** The widths that make the solver's double misbehave. */
export const widthThat = {
  throws: 11,
  exits: 12,
  neverEnds: 13,
  fillsTheHeap: 14,
  fillsWasmMemory: 15,
  fillsTypedArrays: 16,
  takes400ms: 17,
};

export async function until(condition, seconds = 90) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await setTimeout(50)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`Still waiting after ${seconds} s for ${condition}`);
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
