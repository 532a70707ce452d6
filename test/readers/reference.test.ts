import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { fieldReference } from '../../scripts/field-reference.mjs';
import { fileSchemas, publishedJsonSchema } from '../../scripts/json-schemas.mjs';
import { bridgeYaml } from './reading.js';

const text = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const published = (name) => JSON.parse(text(`schema/${name}.schema.json`));
const validator = (name) => new Ajv({ allowUnionTypes: true, code: { optimize: false } }).compile(published(name));

test('the field reference and the JSON Schemas are current: if not, `npm run reference`', () => {
  expect(text('docs/fields.md')).toBe(fieldReference());
  for (const name of Object.keys(fileSchemas)) expect(published(name)).toEqual(publishedJsonSchema(name));
});

test('an editor accepts sound files, and marks a misspelt key or a wrong value', () => {
  const [bridge, portfolio, vehicle] = ['bridge', 'portfolio', 'vehicle'].map(validator);
  expect(bridge(load(text('examples/starter/bridge.yaml')))).toBe(true);
  expect(bridge({ ...load(bridgeYaml), masonry: 'brick', loads: [{ vehicle: 'crane.yaml' }] })).toBe(true);
  expect(portfolio(load(text('examples/starter/portfolio.yaml')))).toBe(true);
  expect(portfolio({ defaults: { spans: { voussoirs: 20 }, fill: { friction_deg: 30 } } })).toBe(true);
  for (const name of readdirSync('model/bridge/vehicles')) {
    expect(vehicle(load(text(`model/bridge/vehicles/${name}`))), name).toBe(true);
  }
  for (const [from, to] of [
    ['ring_m', 'rign_m'],
    ['0.45', '-0.45'],
    ['cs454-normal', 'cs454'],
  ]) {
    expect(bridge(load(bridgeYaml.replace(from, to))), to).toBe(false);
  }
});
