// Redraws docs/pictures/: the fields of a bridge, and the tutorial's report as Chromium shows it.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { spanDrawing, supportsDrawing } from './pictures/inputs.mjs';
import { followTutorial } from './tutorial-steps.mjs';

const WIDTH_PX = 940;
const MARGIN_PX = 12;
const QUALITY = 85;

const picture = (name) => fileURLToPath(new URL(`../docs/pictures/${name}`, import.meta.url));

function tutorialReport(home) {
  for (const { command, folder } of followTutorial(home))
    if (command === 'extrados report') return join(folder, 'extrados-report/index.html');
  throw new Error('The tutorial makes no report.');
}

/** The whole width of the page, from the top of one element to the foot of another. */
async function capture(page, name, first, last) {
  const [top, bottom] = await Promise.all(
    [first, last].map((selector) => page.locator(selector).first().boundingBox()),
  );
  const clip = {
    x: 0,
    y: top.y - MARGIN_PX,
    width: WIDTH_PX,
    height: bottom.y + bottom.height - top.y + 2 * MARGIN_PX,
  };
  await page.screenshot({ path: picture(name), type: 'webp', quality: QUALITY, clip, fullPage: true });
}

async function captureReport(index) {
  const executablePath = process.env.EXTRADOS_CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
  // Grey edges to the letters compress better than coloured ones.
  const browser = await chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
  try {
    const page = await browser.newPage({ viewport: { width: WIDTH_PX, height: 2000 } });
    await page.goto(pathToFileURL(index).href);
    await capture(page, 'portfolio.webp', 'h1', '#bridges');
    await page.locator('#bridges a').first().click();
    await page.waitForURL(/bridges\//);
    await capture(page, 'bridge.webp', 'h1', 'figure');
    const limitState = 'section:has(h2:text-is("Collapse")) figure';
    await capture(page, 'collapse.webp', limitState, limitState);
  } finally {
    await browser.close();
  }
}

writeFileSync(picture('span.svg'), spanDrawing());
writeFileSync(picture('supports.svg'), supportsDrawing());
const home = mkdtempSync(join(tmpdir(), 'extrados-pictures-'));
try {
  await captureReport(tutorialReport(home));
} finally {
  rmSync(home, { recursive: true });
}
