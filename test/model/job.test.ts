import { expect, test } from 'vitest';
import { bridgeSchema } from '../../model/bridge-file.js';
import { jobsOf } from '../../model/job.js';
import { bridgeWith, oneSpan, plainFill } from '../fixtures/bridges.js';

const analyses = ['ring', 'arch_fill', 'mexe'];
const jobsWith = (fields) => jobsOf(bridgeWith({ analyses, ...fields })).map(({ job }) => job);
const masonry = { unit_weight_kN_m3: 20, crushing_MPa: 5 };
const strip = { name: 'strip', patch: { force_kN: 100, length_m: 0.3, x_m: 2 } };

test.each([
  ['a new id, name and tags', { id: 'other', name: 'Other', tags: ['a'] }, []],
  ['a renamed load', { loads: [{ ...strip, name: 'other' }] }, []],
  [
    'stiffness',
    {
      masonry: { ...masonry, young_MPa: 1 },
      fill: { ...plainFill, poisson: 0.1 },
      ...oneSpan({ masonry: { young_MPa: 9 } }),
    },
    [],
  ],
  ['a single ring', oneSpan({ rings: 1 }), []],
  ['bonded rings', oneSpan({ rings: 3 }), analyses],
  ['slight skew, and lift-off for a patch', { skew_deg: 10, lift_off: false }, []],
  ['fill strength', { fill: { ...plainFill, friction_deg: 31 } }, ['arch_fill']],
  ['the mobilised share', { basis: { name: 'none', fill_strength_share: 0.5 } }, ['arch_fill']],
  ['the reach of the fill', { fill: { ...plainFill, reach_m: 3 } }, ['arch_fill']],
  ['accuracy', { accuracy: { bracket_percent: 1 } }, ['arch_fill']],
  ['the transfer', { loads: [{ ...strip, transfer: 'through_fill' }] }, ['arch_fill']],
  ['crushing', { masonry: { ...masonry, crushing_MPa: 6 } }, ['ring', 'arch_fill']],
  ['width', { width_m: 4 }, ['ring', 'arch_fill']],
  ['cover', { fill: { ...plainFill, cover_m: 0.6 } }, analyses],
  ['the ring', oneSpan({ ring_m: 0.51 }), analyses],
])('%s changes only the jobs that read it', (_, edit, changed) => {
  const [before, after] = [{}, edit].map(jobsWith);
  const differing = after.filter((job, k) => JSON.stringify(job) !== JSON.stringify(before[k]));
  expect(differing.map((job) => job.analysis)).toEqual(changed);
});

test('a semicircle is one job however it is spelt', () => {
  const [first, ...others] = [
    { shape: 'semicircular', rise_m: undefined },
    { shape: 'semicircular', rise_m: 4 },
    { rise_m: 4 },
  ].map((span) => jobsWith(oneSpan(span)));
  for (const jobs of others) expect(jobs).toEqual(first);
});

test('models and jobs survive JSON', () => {
  const bridge = bridgeWith({
    analyses,
    loads: [{ vehicle: 'cs454-normal' }, { vehicle: 'en1991-lm71' }],
    scenarios: { bare: { fill: null } },
  });
  const again = bridgeSchema.parse(JSON.parse(JSON.stringify(bridge)));
  expect(JSON.parse(JSON.stringify(jobsOf(again)))).toEqual(jobsOf(bridge));
});

test('each scenario, load and analysis has a row of its own', () => {
  const labels = jobsOf(
    bridgeWith({ analyses: ['ring', 'mexe'], scenarios: { wet: { fill: { unit_weight_kN_m3: 21 } } } }),
  );
  expect(labels.map(({ label }) => Object.values(label).join())).toEqual([
    'plain,base,strip,ring',
    'plain,base,,mexe',
    'plain,wet,strip,ring',
    'plain,wet,,mexe',
  ]);
});

test('the analysis that a basis rests on is run unasked, under just the loads that have that basis', () => {
  const loads = [strip, { ...strip, name: 'other', basis: { rests_on: 'passive' } }];
  const labels = (fields) =>
    jobsOf(bridgeWith({ loads, ...fields })).map(({ label }) => `${label.analysis} ${label.load}`);
  expect(labels({ analyses: ['ring'] })).toEqual(['ring strip', 'ring other', 'passive other']);
  expect(labels({ analyses: ['passive'] })).toEqual(['passive strip', 'passive other']);
});

test('the shares of `passive` are refused unless it is run', () => {
  const passive = { share: 0.5 };
  expect(() => bridgeWith({ passive })).toThrow(/has no effect/);
  expect(bridgeWith({ passive, basis: { rests_on: 'passive' } }).passive).toMatchObject(passive);
});
