// npm run bench:collapse-tests sets each bridge that was loaded to collapse beside each method.
// With --write it puts the results in docs/validation.md, and their gist in the README.
import { parseArgs } from 'node:util';
import { rewrite } from '../markdown.js';
import { limit, page } from './page.js';
import { predict } from './predictions.js';
import { collapseTests } from './tests.js';

const PAGE_RESULTS = /(?<=`npm run bench:collapse-tests -- --write`\. -->\n).*?(?=<!-- To here\. -->)/s;
const README_LIMIT = /^- \*\*The fill can flatter.*(\n {2}.*)*/m;

const { values } = parseArgs({ options: { write: { type: 'boolean' } } });
const rows = collapseTests().map((test) => {
  console.error(test.id);
  return predict(test);
});
console.log(page(rows));
if (values.write) {
  rewrite('docs/validation.md', PAGE_RESULTS, `\n${page(rows)}\n\n`);
  rewrite('README.md', README_LIMIT, limit(rows));
}
