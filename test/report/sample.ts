import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { extrados } from '../support/command.js';
import { bridge, scratch } from '../support/portfolio.js';

const span = { span_m: 6, rise_m: 2, ring_m: 0.4, voussoirs: 12 };

export const awkward = {
  script: '<script>alert(1)</script>',
  formula: '=1+1',
  path: '../x',
  quote: `O'Neill "𠮷" </td>`,
};

/** Invented: a span with most analyses, a viaduct, a meshed panel, and bridges that are weak, unreadable or oddly named. */
const files = {
  'single.yaml': bridge('single', 0.4, {
    name: 'Single span',
    latitude_deg: 52.4,
    longitude_deg: -2.2,
    spans: [span],
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 5000 },
    fill: { cover_m: 0.5, unit_weight_kN_m3: 18, friction_deg: 30, cohesion_kPa: 5, young_MPa: 100 },
    loads: [{ name: 'strip', patch: { force_kN: 450, length_m: 0.3, x_m: 1.5 } }],
    analyses: [
      'ring',
      'passive',
      'arch_fill',
      'movement',
      'barrel',
      'service',
      'repeated_traffic',
      'pushover',
      'thrust',
      'frequencies',
    ],
    accuracy: { bracket_percent: 5 },
  }),
  'viaduct.yaml': bridge('viaduct', 0.4, {
    latitude_deg: 52.6,
    longitude_deg: -2,
    width_m: undefined,
    bridge_width_m: 3.5,
    spans: [span, span],
    piers: [{ height_m: 3, thickness_m: 1.5, courses: 2 }],
    loads: [{ vehicle: 'cs454-7.5t' }],
  }),
  'weak.yaml': bridge('weak', 0.4, {
    spans: [{ ...span, ring_m: 0.2 }],
    loads: [{ name: 'strip', patch: { force_kN: 150, length_m: 0.3, x_m: 1.5 } }],
    analyses: ['ring', 'sensitivity', 'required'],
    required: { input: 'spans.ring_m' },
    scenarios: {
      [awkward.script]: {
        spans: { ring_m: 0.6, ties: [{ from_m: 1, to_m: 5, yield_kN: 100, spacing_m: 1 }] },
        analyses: ['ring'],
        required: null,
      },
    },
  }),
  'panel.yaml': {
    id: 'panel',
    mesh: 'panel.msh',
    materials: [
      { group: 'wall', kind: 'masonry', young_MPa: 3000, unit_weight_kN_m3: 20, crushing_MPa: 4, tension_MPa: 0.02 },
      { group: 'concrete cap', kind: 'elastic', young_MPa: 30000, unit_weight_kN_m3: 24 },
    ],
    supports: [{ group: 'base' }],
    ties: [{ group: 'bed', yield_kN: 50, area_mm2: 200 }],
    dead: [{ group: 'top', force_y_kN: -200 }],
    loads: [{ name: 'wind', actions: [{ group: 'top', force_x_kN: 60 }] }],
    analyses: ['service', 'collapse'],
    accuracy: { bracket_percent: 15 },
  },
  'panel.msh': readFileSync('test/readers/fixtures/meshes/triangles-22.msh', 'utf8'),
  'odd.csv': `id,span_m,rise_m,ring_m,cover_m,width_m,analyses,owner\n${awkward.formula},6,3,0.1,0.05,3,ring,@SUM(A1)\n`,
  'script.yaml': bridge(awkward.script, 0.45, {
    name: awkward.path,
    tags: [awkward.quote],
    loads: [{ name: awkward.quote, patch: { force_kN: 100, length_m: 0.3, x_m: 1.5 } }],
  }),
  'path.yaml': bridge(awkward.path),
};

/** A folder with the inputs in `in` and their results in `extrados-store`. Its name holds what SQL and patterns mind. */
export async function sampleStore() {
  const folder = "it's [a=b]";
  const inputs = Object.entries(files).map(([name, content]) => [`${folder}/in/${name}`, content]);
  const cwd = join(scratch(Object.fromEntries(inputs)), folder);
  const { json } = await extrados(['run', 'in', '--json', '--workers', 1], { cwd });
  expect(json.statuses).toEqual({ ok: json.jobs.total - 1, dead_load_unstable: 1, invalid: 1 });
  return { cwd, store: join(cwd, 'extrados-store'), runId: json.run_id };
}
