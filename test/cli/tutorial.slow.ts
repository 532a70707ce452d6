import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { followTutorial, patternOf } from '../../scripts/tutorial-steps.mjs';
import { scratch } from '../support/portfolio.js';

const page = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');

/** The figures that the tutorial's checks by hand arrive at, which it sets as code. */
function expectHandChecks(pages: string) {
  const millRace = readdirSync(pages).find((name) => name.startsWith('b2-'));
  const report = readFileSync(join(pages, millRace), 'utf8').replace(/<svg.*?<\/svg>/gs, '');
  const figures = [...page.matchAll(/`(\d[^`\n]*)`/g)].map(([, figure]) => figure);
  expect(figures.length).toBeGreaterThan(0);
  expect(figures.filter((figure) => !report.replace(/\s/g, ' ').includes(figure))).toEqual([]);
}

// When this fails, mend the page's outputs and the words about them, and redraw with `npm run pictures`.
test('the commands of the tutorial print what it shows', { timeout: 300_000 }, () => {
  const commands = [];
  for (const { command, shown, printed, folder } of followTutorial(scratch())) {
    commands.push(`$ ${command}`);
    const isAsShown = new RegExp(`^${patternOf(shown, '[^]*')}$`).test(printed);
    expect.soft(isAsShown ? shown : printed, command).toBe(shown);
    if (command === 'extrados report') expectHandChecks(join(folder, 'extrados-report/bridges'));
  }
  expect(commands).toEqual(page.match(/^\s*\$ .*/gm));
  expect(commands).toContain('$ extrados report');
});
