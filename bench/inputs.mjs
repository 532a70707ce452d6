// Times `extrados check`: large inputs, and the refusal at each limit. Exits 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measurementOf, ratio, withSpread } from '../dist/bench/targets.js';
import { pastLimits, writeFiles } from './past-limits.mjs';
import { sheetXml, workbook } from './workbook.mjs';

const check = ['dist/cli/main.js', 'check'];
const reportMemory = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function timed(args) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { env: {}, encoding: 'utf8', timeout: 120_000 });
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

const REPEATS = 3;

function checked(files) {
  const folder = mkdtempSync(join(tmpdir(), 'extrados-bench-'));
  try {
    writeFiles(folder, files);
    const runs = Array.from({ length: REPEATS }, () => timed(['--import', reportMemory, ...check, folder]));
    const megabytesOf = ({ stderr }) => Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024);
    const [seconds, megabytes] = [runs.map((run) => run.seconds), runs.map(megabytesOf)].map(measurementOf);
    return { stdout: runs[0].stdout, seconds, megabytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A limit is missed only if every repeat is beyond it. */
function report(name, figures, met) {
  console.log(`${name.padEnd(30)}${figures}${met ? '' : '  MISSED'}`);
  if (!met) process.exitCode = 1;
}

const cost = ({ seconds, megabytes }) => `${withSpread(seconds)} s, ${withSpread(megabytes)} MB`;
const bridgeFile = 'examples/starter/bridge.yaml';

function registers() {
  const header = 'id,name,shape,span_m,rise_m,ring_mm,cover_m,width_m,crushing_MPa,fill_friction_deg,owner'.split(',');
  const row = (_, k) => [
    `B${k}`,
    `Bridge ${k}`,
    'segmental',
    (500 + (k % 997)) / 100,
    2,
    300 + (k % 311),
    0.45,
    4,
    5,
    30,
    `Parish ${k % 50}`,
  ];
  const formats = { csv: (rows) => rows.join('\n'), xlsx: (rows) => workbook(sheetXml(rows), 1) };
  for (const [format, write] of Object.entries(formats)) {
    const [small, large] = [10_000, 100_000].map((length) =>
      checked({ [`r.${format}`]: write([header, ...Array.from({ length }, row)]) }),
    );
    const growth = ratio(large.seconds, small.seconds);
    report(`10,000 rows of ${format}`, cost(small), /^10000 valid/m.test(small.stdout));
    report(
      `100,000 rows of ${format}`,
      `${cost(large)}, ${withSpread(growth)} x`,
      /^100000 valid/m.test(large.stdout) && growth.low <= 12 && large.megabytes.low < 1000,
    );
  }
}

function files() {
  const text = `${readFileSync(bridgeFile)}loads: [{ vehicle: cs454-normal }]`;
  const run = checked(
    Object.fromEntries(Array.from({ length: 10_000 }, (_, k) => [`${k}.yaml`, text.replace('id: ', `id: ${k}`)])),
  );
  report('10,000 YAML files', cost(run), /^10000 valid/m.test(run.stdout));
}

function limits() {
  for (const [name, refusal, content] of pastLimits) {
    const run = checked(content());
    report(`past: ${name}`, cost(run), refusal.test(run.stdout) && run.seconds.low < 10 && run.megabytes.low < 1000);
  }
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
const chosen = process.argv.slice(2);
for (const part of [registers, files, limits]) if (chosen.length === 0 || chosen.includes(part.name)) part();
