import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { scenariosOf } from '../../../model/bridge.js';
import { withFillAsSoil } from '../../../solver/bridge/structure.js';
import { bridgeWith, plainSpan } from '../../fixtures/bridges.js';

const snippets = ['bridge-file', 'traffic', 'rating', 'movement', 'repairs'].flatMap((page) => {
  const text = readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), 'utf8');
  return [...text.matchAll(/```yaml\n(.*?)```/gs)].map((match, k) => [`${page} ${k + 1}`, load(match[1])]);
});

test.each(snippets)('the example in %s is part of a bridge that can be built', (_, fields) => {
  const viaduct = { spans: [plainSpan, plainSpan], piers: [{ height_m: 3, thickness_m: 2 }] };
  for (const [, state] of scenariosOf(bridgeWith({ ...(fields.scenarios && viaduct), ...fields })))
    expect(withFillAsSoil(state).structure.blocks.length).toBeGreaterThan(0);
});
