// npm run validate [-- WORDS] runs the cases whose names hold WORDS.
// With --write it puts the results in docs/validation.md, and their counts in the README.
import { parseArgs } from 'node:util';
import { rewrite } from '../markdown.js';
import { allCases, type ValidationCase } from './catalogue.js';
import { type Check, consistency, isFault } from './check.js';
import { headline, page } from './page.js';

const PAGE_RESULTS = /(?<=<!-- Below this line is the output of `npm run validate -- --write`\. -->\n\n).*/s;
const README_COUNTS = /Checks against exact or published values: .*/;

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const words = positionals.join(' ').toLowerCase();
const cases = (await allCases()).filter(({ name }) => name.toLowerCase().includes(words));
if (cases.length === 0 || (values.write && words)) {
  console.error(cases.length === 0 ? `No case has "${words}" in its name.` : '--write needs every case. Name none.');
  process.exit(2);
}

const rows = cases.flatMap((of) => checksOf(of).map((check) => ({ ...check, of })));
console.log(page(rows));
if (values.write) {
  rewrite('docs/validation.md', PAGE_RESULTS, `${page(rows)}\n`);
  rewrite('README.md', README_COUNTS, headline(rows));
}
for (const { of, quantity, outcome } of rows.filter(isFault)) console.error(`${outcome}: ${of.name}, ${quantity}`);
process.exitCode = rows.some(isFault) ? 1 : 0;

function checksOf({ name, run }: ValidationCase): readonly Check[] {
  const start = performance.now();
  try {
    return run();
  } catch (error) {
    console.error(error);
    return [consistency.within('Errors thrown', [0, 0], 1)];
  } finally {
    console.error(`${name}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  }
}
