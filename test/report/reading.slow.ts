import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeParquet } from '../../infra/parquet.js';
import { text } from '../../model/table.js';
import { Database } from '../../report/sql/database.js';
import { tableReference } from '../../scripts/table-reference.mjs';
import { extrados } from '../support/command.js';
import { scratch } from '../support/portfolio.js';
import { sql } from '../support/tables.js';
import { python } from './python.js';
import { awkward, sampleStore } from './sample.js';

let sample: Awaited<ReturnType<typeof sampleStore>>;
/** Holds a copy of the store, under a plain name. */
const plain = scratch();
beforeAll(async () => {
  sample = await sampleStore();
  cpSync(sample.store, join(plain, 'extrados-store'), { recursive: true });
}, 600_000);

const command = (...args) => extrados(args, { cwd: sample.cwd });
const rows = (query, scope = {}) =>
  Database.within({ store: sample.store, ...scope }, (database) => database.rows(query));
const read = (...path) => readFileSync(join(...path), 'utf8').replaceAll('\r\n', '\n');
const examples = (language) =>
  [...read('docs/results.md').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((found) => found[1]);

describe('query', () => {
  test('gives numbers as numbers and text as it was, in each format', async () => {
    const query =
      "SELECT bridge_id, count(*) AS n, -1.5 AS d, NULL AS z FROM results WHERE bridge_id = '=1+1' GROUP BY 1";
    const [json, csv, table] = await Promise.all(
      [['--json'], ['--csv'], []].map((flags) => command('query', query, ...flags)),
    );
    expect(json.json).toEqual([{ bridge_id: '=1+1', n: 1, d: -1.5, z: null }]);
    expect(csv.stdout).toBe("bridge_id,n,d,z\n'=1+1,1,-1.5,\n");
    expect(table.stdout).toBe('bridge_id  n     d  z\n=1+1       1  -1.5  -\n');
  });

  test('reads standard input, and gives valid JSON for no rows and for many', async () => {
    const none = await extrados(['query', '-', '--json'], { cwd: sample.cwd, input: 'FROM results LIMIT 0' });
    expect(none.json).toEqual([]);
    expect((await command('query', 'FROM range(5000)', '--json')).json).toHaveLength(5000);
  });

  test('labels fields, and keeps to the bridges that are named', async () => {
    const found = await rows('SELECT DISTINCT bridge_id, load, analysis FROM joints', { bridge: [awkward.script] });
    expect(found).toEqual([{ bridge_id: awkward.script, load: awkward.quote, analysis: 'ring' }]);
  });

  test('runs several statements, and a pivot joined to another view', async () => {
    const query = `CREATE TEMP TABLE mine AS SELECT 'single' AS bridge_id;
      SELECT arch_fill > ring AS stronger, name
      FROM (PIVOT results ON analysis USING min(factor_lower) GROUP BY bridge_id)
      JOIN Bridges USING (bridge_id) JOIN mine USING (bridge_id)`;
    expect(await rows(query)).toEqual([{ stronger: true, name: 'Single span' }]);
  });

  test('has every column where no job wrote the table, or an older version did', async () => {
    const older = scratch();
    cpSync(sample.store, older, { recursive: true });
    const file = await encodeParquet({ bridge_id: text('') }, [{ bridge_id: 'old' }]);
    writeFileSync(join(older, `v1/tables/results/run_id=${sample.runId}/part-0.parquet`), file);
    const { files, checksum, ...manifest } = JSON.parse(read(older, `v1/manifests/${sample.runId}.json`));
    writeFileSync(join(older, `v1/manifests/${sample.runId}.json`), JSON.stringify(manifest));
    expect(await rows('SELECT bridge_id, elasticity FROM results', { store: older })).toEqual([
      { bridge_id: 'old', elasticity: null },
    ]);
    expect(await rows('SELECT normal_kN FROM joints', { store: older })).toEqual([]);
  });

  test.each([
    ['FROM rating', {}, /no view named rating\. The views are: results, ratings/],
    ['SELECT factr FROM results', {}, /"factr" not found.*factor_lower/s],
    ['SELEC 1', {}, /syntax error/],
    ['FROM results', { run: '1999' }, /No finished run starts with "1999"/],
    ['FROM results', { bridge: ['nobody'] }, /has no bridge "nobody"/],
    ['FROM results', { store: 'nowhere' }, /There is no store/],
  ])('refuses %s with %o', async (query, scope, message) => {
    await expect(rows(query, scope)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(message),
    });
  });
});

describe('the docs', () => {
  test('list the tables as they are declared: if not, `npm run reference`', () => {
    expect(read('docs/tables.md')).toBe(tableReference());
  });

  test('give the types that pyarrow and DuckDB find in each table, read as one dataset', async () => {
    const page = read('docs/tables.md');
    const types = Object.fromEntries(
      [...page.matchAll(/^\| (\w+) \| [A-Z][^|]+ \| ([A-Z]+) \| (\w+) \|$/gm)].map(([, ours, duck, arrow]) => [
        ours,
        { duck, arrow },
      ]),
    );
    const documented = page.split('\n### ').slice(1);
    const program = `import json, os, pyarrow.dataset as ds
tables = {name: ds.dataset(name, partitioning="hive").to_table() for name in os.listdir()}
print(json.dumps({name: {"rows": t.num_rows, "types": {f.name: str(f.type) for f in t.schema}} for name, t in tables.items()}))`;
    const arrow = JSON.parse(python(program, join(plain, 'extrados-store/v1/tables')));
    expect(Object.keys(arrow).sort()).toEqual(documented.map((part) => part.split('\n')[0]).sort());
    for (const part of documented) {
      const name = part.split('\n')[0];
      const key = page.indexOf(part) < page.indexOf('## Fields of a job') ? 'run_id' : 'job_key';
      const columns = [
        [key, 'text'],
        ...[...part.matchAll(/^\| `(\w+)` \| (\w+) \|/gm)].map((found) => found.slice(1)),
      ];
      const expected = (reader) => Object.fromEntries(columns.map(([column, type]) => [column, types[type][reader]]));
      const source = `FROM read_parquet('${plain}/extrados-store/v1/tables/${name}/**')`;
      const duck = (await sql(`DESCRIBE ${source}`)).map((column) => [column.column_name, column.column_type]);
      expect(arrow[name].types, name).toEqual(expected('arrow'));
      expect(Object.fromEntries(duck), name).toEqual(expected('duck'));
      expect(arrow[name].rows, name).toBe((await sql(source)).length);
    }
  });

  test('ask questions that have answers', async () => {
    expect(examples('sql').length).toBeGreaterThan(5);
    await Database.within({ store: sample.store }, async (database) => {
      for (const query of examples('sql')) expect((await database.rows(query)).length, query).toBeGreaterThan(0);
    });
  });

  test('read the store from pandas and Polars', () => {
    const [pandas, polars] = examples('python').map((program) => python(program, plain));
    expect(pandas).toMatch(/weak +fail +0\.\d+/);
    expect(polars).toMatch(/shape: \([1-9]\d+, 3\)/);
  });
});

describe('export', () => {
  test('writes CSV in which no text is a formula', async () => {
    const { json } = await command('export', 'csv', 'results', 'attributes', 'joints', '--json');
    const [results, attributes, joints] = json.files.map((file) =>
      parse(read(sample.cwd, file), { bom: true, columns: true }),
    );
    expect(results.map((row) => row.bridge_id)).toEqual(expect.arrayContaining(["'=1+1", awkward.script]));
    expect(results.map((row) => row.load)).toContain(awkward.quote);
    expect(attributes).toMatchObject([{ name: 'owner', value: "'@SUM(A1)" }]);
    expect(joints.some((row) => Number(row.x2_m) < 0)).toBe(true);
    const tricks = await command('query', `SELECT '+1' AS "=h", ' =1', chr(9) || 'x', 'a;=1'`, '--csv');
    expect(tricks.stdout).toMatch(/^'=h,.*\n'\+1,' =1,"'\tx","a;=1"\n$/);
  });

  test('writes VTU that meshio reads, with the geometry and forces of the tables', async () => {
    const { json } = await command('export', 'vtu', '--out', 'vtu', '--json');
    expect(json.files.filter((file) => !/^vtu.[a-z0-9-]+\.vtu$/.test(file))).toEqual([]);
    const program = `import json, os, meshio, numpy as np
def summary(mesh):
    cells = lambda name: np.concatenate(mesh.cell_data.get(name, [[0]]))
    outlines = [mesh.points[cell] for block in mesh.cells for cell in block.data]
    area = sum(np.cross(p, np.roll(p, -1, 0))[:, 2].sum() / 2 for p in outlines)
    speed = np.linalg.norm(mesh.point_data.get("velocity_m_s", [[0]]), axis=1).max()
    kinds = np.bincount(cells("kind"), minlength=5).tolist()
    return dict(kinds=kinds, area=area, speed=speed, thrust=float(np.nansum(cells("normal_kN"))))
print(json.dumps({name[:-15]: summary(meshio.read(name)) for name in os.listdir()}))`;
    const meshes = JSON.parse(python(program, join(sample.cwd, 'vtu')));
    const [{ triangles, thrust }] = await rows(
      `SELECT (SELECT count(*)::INT FROM triangles) AS triangles, sum(normal_kN) AS thrust
      FROM joints WHERE analysis = 'arch_fill'`,
      { bridge: ['single'] },
    );
    expect(meshes['single-base-strip-arch-fill']).toMatchObject({
      kinds: [triangles, 12, 13, 12, 0],
      speed: expect.closeTo(1, 4),
      thrust: expect.closeTo(thrust, 6),
    });
    expect(meshes['panel-base-wind-service'].area).toBeCloseTo(2 * 3, 9);
    expect(meshes['panel-base-wind-service'].kinds[4]).toBeGreaterThan(0);
  });
});

describe('report', () => {
  const pageOf = (out, start) =>
    read(
      out,
      'bridges',
      readdirSync(join(out, 'bridges')).find((name) => name.startsWith(start)),
    );
  const headings = (page) => [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map((found) => found[1]);

  test('has a page for every bridge, with its bounds rounded outward and its assumptions marked', async () => {
    const { json } = await command('report', '--json');
    const out = join(sample.cwd, 'extrados-report');
    expect(json).toMatchObject({ run_id: sample.runId, bridges: 7, index: join(out, 'index.html') });
    const names = readdirSync(join(out, 'bridges'));
    expect(names.filter((name) => /^[a-z0-9-]+\.html$/.test(name))).toHaveLength(7);
    for (const name of names)
      expect(read(out, 'bridges', name), name).not.toMatch(/NaN|undefined|Infinity|\[object|<script>|>null</);

    const page = pageOf(out, 'single');
    const [{ rating_lower, rating_upper, job_key }] = await rows('FROM ratings', { bridge: ['single'] });
    const [lower, upper] = /suffices<\/dt><dd>([\d.]+)\s–\s([\d.]+)/.exec(page).slice(1).map(Number);
    for (const slack of [rating_lower - lower, upper - rating_upper]) expect(slack >= 0 && slack < 0.01).toBe(true);
    expect(page).toContain(job_key);
    expect(page).toContain('<dt>Coefficient of friction</dt><dd><mark>0.6 †</mark>');
    expect(page).toContain('<dt>Crushing strength</dt><dd>5\u00a0MPa</dd>');
    expect(headings(page)).toEqual(
      expect.arrayContaining([
        'Collapse',
        'In service',
        'The path to collapse',
        'Equilibrium at collapse',
        'Certificates',
      ]),
    );
    expect(headings(pageOf(out, 'weak'))).toEqual(expect.arrayContaining(['What to survey', 'What to repair']));
  });

  test('replaces an earlier report, and nothing else', async () => {
    const out = scratch({ 'bridges/mine.html': 'mine' });
    await command('report', '--out', out, '--bridge', 'weak', '--bridge', 'panel');
    await command('report', '--out', out, '--bridge', 'weak');
    expect(readdirSync(join(out, 'bridges')).sort()).toEqual(['mine.html', expect.stringMatching(/^weak-/)]);

    const site = scratch({ 'index.html': 'mine' });
    expect(await command('report', '--out', site)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not part of a report/),
    });
    expect(readdirSync(site)).toEqual(['index.html']);
  });
});

describe('analyse --svg', () => {
  test('writes well-formed SVG in which names are text', async () => {
    expect((await command('analyse', 'in/script.yaml', '--svg', 'pictures/one.svg')).status).toBe(0);
    const texts = [];
    const parser = new SaxesParser();
    parser.on('text', (words) => texts.push(words));
    parser.write(read(sample.cwd, 'pictures/one.svg')).close();
    expect(texts).toEqual(
      expect.arrayContaining([awkward.path, expect.stringContaining(awkward.quote), 'Thrust line', 'Hinge']),
    );
  });

  test('says so when there is nothing to draw', async () => {
    const { status, stderr } = await command('analyse', 'in/path.yaml', '--svg', 'none.svg');
    expect([status, existsSync(join(sample.cwd, 'none.svg'))]).toEqual([1, false]);
    expect(stderr).toMatch(/none.svg was not written/);
  });
});
