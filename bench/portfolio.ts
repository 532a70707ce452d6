// Rates varied, invented bridges for CS 454 normal traffic through the whole pipeline, and says where the time goes.
// Usage: npm run bench:portfolio [-- BRIDGES]
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../index.js';
import type { JobRecord, Manifest } from '../infra/store/records.js';
import { solveJob } from '../solver/solve.js';
import { variedBridge } from './varied-bridges.js';

/** The parts of the solver, by where their code lies. The first that matches a frame claims it. */
const PARTS: [name: string, place: RegExp][] = [
  ['Factorisation and triangular solves', /cholesky\.as/],
  ['Cones and assembly', /iteration\.as|conic\/(newton|solver)/],
  ['Ordering and set-up', /solver\/(linalg|conic)\/|limit\/(lower-bound|upper-bound|bound-program|slip-lines)/],
  ['Meshing and refinement', /mesh\/(triangulate|border|fan|refine)|limit\/(adapt|gap)/],
  ['Certificates', /limit\/(certify|block-statics)/],
  ['Search and blends', /solver\/limit\//],
  ['Geometry and loads', /solver\/(bridge|analyses)\//],
  ['Garbage collection', /garbage/],
];

/** The share of each part, from a profile of solving these jobs again in this thread. */
async function profileOf(records: readonly JobRecord[]): Promise<Map<string, number>> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  for (const { job } of records) solveJob(job);
  const { nodes, samples = [] } = (await session.post('Profiler.stop')).profile;
  const partOf = new Map<number, string>();
  for (const { id, callFrame, children = [] } of nodes) {
    const own = PARTS.find(([, place]) => place.test(`${callFrame.url} ${callFrame.functionName}`))?.[0];
    for (const node of [id, ...children]) partOf.set(node, own ?? partOf.get(id) ?? 'Other');
  }
  const shares = new Map([...PARTS, ['Other']].map(([name]) => [name, 0]));
  for (const part of samples.map((id) => partOf.get(id) ?? 'Other'))
    shares.set(part, (shares.get(part) ?? 0) + 1 / samples.length);
  return shares;
}

const count = Number(process.argv[2] ?? 200);
const folder = mkdtempSync(join(tmpdir(), 'extrados-portfolio-'));
const [inputs, store] = [join(folder, 'bridges'), join(folder, 'store')];
const readJson = <Value>(...path: string[]): Value => JSON.parse(readFileSync(join(store, 'v1', ...path), 'utf8'));
try {
  mkdirSync(inputs);
  for (let k = 0; k < count; k++) {
    const bridge = { ...variedBridge(k), width_m: undefined, bridge_width_m: 7, loads: [{ vehicle: 'cs454-normal' }] };
    writeFileSync(join(inputs, `${k}.json`), JSON.stringify(bridge));
  }
  const start = performance.now();
  const done = await run([inputs], { store, temporal: 'none' });
  // By the clock, on every core: time that a thread spends waiting counts too.
  const coreSeconds = ((performance.now() - start) / 1000) * availableParallelism();
  const { timings, statuses } = readJson<Manifest>('manifests', `${done.run_id}.json`);

  const files = readdirSync(join(store, 'v1', 'jobs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.json'),
  );
  const records = new Map(files.map((file) => [file.slice(-69, -5), readJson<JobRecord>('jobs', file)]));
  const seconds = new Map<string | null, number>();
  let wide = 0;
  for await (const { bridge_id, job_key, bracket_percent } of done.results()) {
    seconds.set(bridge_id, (seconds.get(bridge_id) ?? 0) + (records.get(job_key ?? '')?.solve_s ?? 0));
    if ((bracket_percent ?? 0) > 2 + 1e-9) wide++;
  }
  const ranked = [...seconds].sort((a, b) => b[1] - a[1]);
  const shares = await profileOf([...records.values()].slice(0, 20));

  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  const busy = timings.solve_s + timings.encode_s;
  console.log(
    `${count} bridges in ${coreSeconds.toFixed(0)} core-seconds: ${((3600 * count) / coreSeconds).toFixed(0)} a core-hour.`,
  );
  console.log(`Median ${ranked[count >> 1][1].toFixed(1)} s; slowest ${ranked[0][0]}, ${ranked[0][1].toFixed(1)} s.`);
  console.log(`Rows: ${JSON.stringify(statuses)}; ${wide} wider than ±2 %.\n`);
  for (const [part, share] of shares) console.log(`| ${part} | ${percent((share * timings.solve_s) / coreSeconds)} |`);
  console.log(`| Parquet | ${percent(timings.encode_s / coreSeconds)} |`);
  console.log(`| Orchestration, storage and idle threads | ${percent(1 - busy / coreSeconds)} |`);
} finally {
  rmSync(folder, { recursive: true });
}
