// The build puts this in the place of dist/cli/check.js. It runs the joined modules from the bytecode of an earlier run.
// Another version of Node rejects that bytecode, and compiles the source as usual.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const filename = require.resolve('./check.cjs');
const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
const loaded = { exports: {} };

export const script = new Script(source, { filename, cachedData: readFileSync(`${filename}.cache`) });
script.runInThisContext()(loaded, require, filename);

export const { define } = loaded.exports;
