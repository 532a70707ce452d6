import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { portfolioPage } from '../../report/site/portfolio-page.js';
import { extrados } from '../support/command.js';
import { awkward, sampleStore } from './sample.js';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.EXTRADOS_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set EXTRADOS_CHROMIUM to its path.');
  return found;
}

const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

let page: Page;
let folder: string;
let manifest: object;
const faults = [];
const open = (name = 'index.html') => page.goto(pathToFileURL(join(folder, name)).href);
const listed = () => page.locator('#bridges a').allTextContents();
const heading = (name) => page.locator('th button', { hasText: name });

beforeAll(async () => {
  const { cwd, store, runId } = await sampleStore();
  manifest = JSON.parse(readFileSync(join(store, `v1/manifests/${runId}.json`), 'utf8'));
  await extrados(['report'], { cwd });
  folder = join(cwd, 'extrados-report');
  const browser = await chromium.launch({ executablePath: findChromium(), args: [...quiet, '--no-first-run'] });
  page = await browser.newPage();
  page.on('console', (message) => faults.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => faults.push(`error: ${error.message}`));
  page.on('dialog', (dialog) => faults.push('dialog') && dialog.dismiss());
  page.on('requestfailed', (request) => faults.push(`failed: ${request.url()}`));
  const inside = decodeURI(`${pathToFileURL(folder).href}/`);
  page.on('request', (request) => decodeURI(request.url()).startsWith(inside) || faults.push(`left: ${request.url()}`));
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => page?.context().browser().close());

test('the portfolio is counted and charted, and lists the weakest and the invalid first', async () => {
  await open();
  expect(await page.locator('.counts b').allTextContents()).toEqual(['2', '1', '0', '0', '4']);
  expect((await listed()).slice(0, 3)).toEqual([awkward.formula, 'weak', expect.stringMatching(/path\.yaml|\.\.\/x/)]);
  expect(await page.locator('#bridges tr').nth(3).textContent()).toContain(`"${awkward.path}"`);
  expect(await page.locator('#spread svg rect').count()).toBeGreaterThan(2);
  expect(await page.locator('#map svg a').count()).toBe(2);
});

test('on a phone, the table of bridges needs no scrolling sideways', async () => {
  const size = page.viewportSize();
  await page.setViewportSize({ width: 380, height: 800 });
  await open();
  const { x, width } = await page.locator('#bridges').boundingBox();
  await page.setViewportSize(size);
  expect(x + width).toBeLessThanOrEqual(380);
});

test('a heading sorts, both ways', async () => {
  await open();
  const ratings = async () => (await page.locator('#bridges td b').allTextContents()).map(Number.parseFloat);
  await heading('Rating').click();
  const ascending = await ratings();
  expect([ascending.length, ascending]).toEqual([5, ascending.toSorted((a, b) => a - b)]);
  await heading('Rating').click();
  expect(await ratings()).toEqual(ascending.toReversed());
  await heading('Bridge').click();
  expect((await listed()).slice(-3)).toEqual(['single', 'viaduct', 'weak']);
});

test('words and counts filter the table and the charts', async () => {
  await open();
  await page.getByLabel('Filter').fill('VIA 7.5t');
  expect(await listed()).toEqual(['viaduct']);
  await expect.poll(() => page.locator('#map svg a').count(), { timeout: 30_000 }).toBe(1);
  await page.getByLabel('Filter').fill('@sum');
  expect(await listed()).toEqual([awkward.formula]);
  await page.getByLabel('Filter').fill('');
  await page.locator('[data-group=fail]').click();
  expect([await listed(), await page.locator('#shown').textContent()]).toEqual([[awkward.formula, 'weak'], '2 of 7']);
  await expect.poll(() => page.locator('#map svg').count(), { timeout: 30_000 }).toBe(0);
});

test('every link leads to its page and back, with every chart drawn and nothing wider than A4 or a phone', async () => {
  await open();
  const charts = {};
  for (const id of await listed()) {
    await page.getByRole('link', { name: id, exact: true }).click();
    await page.waitForURL(/bridges/);
    expect(await page.locator('h1, .lead').allTextContents()).toContainEqual(expect.stringContaining(id));
    charts[id] = await page.locator('.chart > svg').count();
    expect(await page.locator('.chart').count()).toBe(charts[id]);
    await page.emulateMedia({ media: 'print' });
    await page.setViewportSize({ width: 680, height: 900 });
    expect(await page.evaluate('document.documentElement.scrollWidth'), id).toBe(680);
    await page.emulateMedia({ media: 'screen' });
    await page.setViewportSize({ width: 360, height: 800 });
    expect(await page.evaluate('document.documentElement.scrollWidth'), id).toBe(360);
    await page.setViewportSize({ width: 1280, height: 900 });
    await page.getByRole('link', { name: 'All bridges' }).click();
    await page.waitForURL(/index/);
  }
  expect(charts).toMatchObject({ viaduct: 1, weak: 2, panel: 1 });
  expect(charts.single).toBeGreaterThanOrEqual(3);
});

test('the margin of every printed page holds the name of the bridge, as it is written', async () => {
  await open();
  await page.getByRole('link', { name: awkward.script }).click();
  await page.waitForURL(/bridges/);
  const rule = await page.evaluate("document.querySelector('style').sheet.cssRules[0].cssText");
  expect(rule).toContain(`@top-left { content: "${awkward.script} · ${awkward.path}"; }`);
});

test('the pages of a scenario name it in their margin', async () => {
  await open();
  await page.getByRole('link', { name: 'weak', exact: true }).click();
  await page.waitForURL(/bridges/);
  const name = await page.evaluate("getComputedStyle(document.querySelector('article')).page");
  const rule = await page.evaluate("document.querySelector('style').sheet.cssRules[1].cssText");
  expect(rule).toContain(`@page ${name} { @bottom-center { content: "Scenario: ${awkward.script}";`);
});

test('a mark on the map leads to its bridge', async () => {
  await open();
  await page.locator('#map svg a', { hasText: 'single' }).click();
  await page.waitForURL(/single/);
  expect(await page.title()).toBe('Single span');
});

test('names stay text', async () => {
  await open();
  await page.getByRole('link', { name: awkward.script }).click();
  await page.waitForURL(/bridges/);
  expect([await page.title(), await page.locator('h1').textContent()]).toEqual([awkward.path, awkward.path]);
  // In the result, the two certificates and the job.
  expect(await page.getByRole('cell', { name: awkward.quote, exact: true }).count()).toBe(4);
  expect(await page.locator('script:not([type])').count()).toBe(1);
});

test('of 10,000 bridges the table holds few at once, and finds, sorts and prints any', async () => {
  await open();
  const rows = JSON.parse(await page.locator('#entries script').textContent());
  const many = Array.from({ length: 10_000 }, (_, k) => ({
    row: { ...rows[k % rows.length], id: `B${k}`, latitude: 50 + (k % 97) / 20, longitude: (k % 89) / 20 },
  }));
  writeFileSync(join(folder, 'many.html'), portfolioPage(many, { run: manifest, total: many.length, earlier: 0 }));
  await open('many.html');
  expect(await listed()).toHaveLength(100);
  await page.locator('#more').click();
  expect(await listed()).toHaveLength(600);
  await page.locator('[data-sort=id]').dblclick();
  expect((await listed())[0]).toBe('B9999');
  await page.locator('#filter').fill('b12');
  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  expect(await listed()).toHaveLength(111);
});
