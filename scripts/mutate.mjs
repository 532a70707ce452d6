// Plants small faults, one at a time, in the code that decides a pass. Each must fail a test, or be explained.
// `npm run mutate -- sliding basis` takes only the files with either word in their paths.
import { readFileSync } from 'node:fs';
import { Stryker } from '@stryker-mutator/core';
import { load } from 'js-yaml';

const SURVIVORS = 'test/mutation/survivors.yaml';

/** Each file, with its test. That runs once for every mutant, so it must take milliseconds. */
const TESTS = {
  'model/verdict.ts': 'model/verdict',
  'model/weight-limit.ts': 'model/{verdict,weight-limit}',
  'model/doubts.ts': 'model/doubts',
  'model/tables/results.ts': 'model/doubts',
  'model/input-doubts.ts': 'model/input-doubts',
  'solver/analyses/collapse.ts': 'solver/analyses/collapse-verdict',
  'model/bridge/basis.ts': 'model/bridge/layered-basis',
  'model/bridge/collapse-input.ts': 'model/bridge/collapse-input',
  'model/bridge/traffic.ts': 'model/bridge/traffic',
  'solver/bridge/factored.ts': 'solver/bridge/factored',
  'solver/bridge/arrangements.ts': 'solver/bridge/arrangements',
  'solver/bridge/relief.ts': 'solver/bridge/relief',
  'solver/bridge/symmetry.ts': 'solver/bridge/symmetry',
  'solver/rating/capacity.ts': 'solver/rating/capacity',
  'solver/rating/sliding.ts': 'solver/rating/sliding',
  'solver/rating/movement.ts': 'solver/rating/movement',
  'solver/rating/voussoirs.ts': 'solver/rating/voussoirs',
  'solver/rating/weight-levels.ts': 'solver/rating/weight-levels',
  'solver/rating/assessment.ts': 'solver/rating/weight-levels',
  'solver/mechanics/strength.ts': 'solver/mechanics/strength',
  'solver/limit/block-statics.ts': 'solver/limit/certify-stresses',
  'solver/limit/certify-stresses.ts': 'solver/limit/certify-stresses',
  'solver/limit/mechanism.ts': 'solver/limit/certify-mechanism',
  'solver/limit/certify-mechanism.ts': 'solver/limit/certify-mechanism',
};

/** Of these files, only the lines that match are mutated. The rest lays out tables. */
const LINES = {
  'model/tables/results.ts': /ofInput|inDoubt/,
  'solver/rating/assessment.ts': /const (misses|levels) =|^ +(verdict|doubts|\w+_weight_t):/,
};

async function mutantsOf(file) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const only = LINES[file] && lines.flatMap((line, k) => (LINES[file].test(line) ? [`${file}:${k + 1}-${k + 1}`] : []));
  process.env.MUTATION_TEST = `test/${TESTS[file]}.test.ts`;
  const mutants = await new Stryker({
    mutate: only ?? [file],
    testRunner: 'vitest',
    vitest: { configFile: 'test/mutation/vitest.config.mjs', related: false },
    plugins: ['@stryker-mutator/vitest-runner', './test/mutation/prose.mjs'],
    ignorers: ['prose'],
    ignorePatterns: ['/*', '!/model', '!/solver', '!/test', '!/package.json'],
    disableTypeChecks: false,
    concurrency: 1,
    timeoutMS: 20_000,
    cleanTempDir: 'always',
    reporters: [],
    logLevel: 'error',
  }).runMutationTest();
  return mutants
    .filter(({ status }) => status !== 'Ignored')
    .map((mutant) => ({ ...mutant, name: nameOf(lines, mutant) }));
}

/** The code and what replaces it, which outlast a change of line numbers. */
function nameOf(lines, { location: { start, end }, replacement }) {
  const spanned = lines.slice(start.line - 1, end.line);
  spanned.push(spanned.pop().slice(0, end.column - 1));
  const original = spanned.join(' ').slice(start.column - 1);
  return [original, replacement].map((code) => code.replace(/\s+/g, ' ').replace(/(.{100}).+/, '$1…')).join(' → ');
}

/** A mutant that stops its module from loading lets no test run, and Stryker takes that for survival. */
const isKilled = (mutant) =>
  ['Killed', 'Timeout'].includes(mutant.status) || (mutant.static && mutant.testsCompleted === 0);

const explanations = Object.entries(load(readFileSync(SURVIVORS, 'utf8')));
const words = process.argv.slice(2);
const files = Object.keys(TESTS).filter((file) => words.length === 0 || words.some((word) => file.includes(word)));
const counts = {};
const faults = files.length > 0 ? [] : [`No such file. Choose from: ${Object.keys(TESTS).join(', ')}.`];
const count = (outcome) => {
  counts[outcome] = (counts[outcome] ?? 0) + 1;
};

for (const file of files) {
  const unused = explanations.flatMap(([reason, byFile]) => (byFile[file] ?? []).map((name) => ({ reason, name })));
  const mutants = await mutantsOf(file);
  console.log(`${file}: ${mutants.filter(isKilled).length} of ${mutants.length} killed`);
  if (mutants.length === 0) faults.push(`${file} has no mutants.`);
  for (const mutant of mutants) {
    // An entry explains one mutant only, so a second with the same text is not excused by it.
    const k = unused.findIndex(({ name }) => name === mutant.name);
    if (isKilled(mutant)) count('killed');
    else if (k >= 0) count(unused.splice(k, 1)[0].reason);
    else faults.push(`${file}:${mutant.location.start.line} survives: ${mutant.name}`);
  }
  faults.push(...unused.map(({ name }) => `${file} no longer has the survivor: ${name}`));
}
const listed = new Set(explanations.flatMap(([, byFile]) => Object.keys(byFile)));
faults.push(...[...listed].filter((file) => !(file in TESTS)).map((file) => `${file} is listed, but not mutated.`));

console.table(counts);
if (faults.length > 0) {
  console.error(`${faults.join('\n')}\n\nKill each survivor with a test, or bring ${SURVIVORS} up to date.`);
  process.exitCode = 1;
}
