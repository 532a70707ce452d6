// Times `service` against both limit bounds on one mesh of about 2,000 triangles, and exits 1 if it is slower
// by more than the noise.
import { elasticInput } from '../model/bridge/elastic-input.js';
import { bridgeSchema } from '../model/bridge-file.js';
import { LoadedBridge } from '../solver/bridge/loaded-bridge.js';
import { findCollapse } from '../solver/limit/collapse.js';
import { Body } from '../solver/mechanics/body.js';
import { refineEvenly } from '../solver/mesh/refine.js';
import { atMost, type Measurement, missed, printTargets, ratio, withSpread } from './targets.js';
import { REPEATS, repeated } from './timing.js';
import { referenceWith } from './validation/bridge.js';
import { grid, rectangle, solveMeshed } from './validation/grid.js';

const TRIANGLES = 2000;

interface Contest {
  readonly name: string;
  service(): string;
  bounds(): string;
}

/** The solves of a bridge, with their checks and tables, on a mesh that is given. */
function bridge(): Contest {
  const file = bridgeSchema.parse(referenceWith('shallow-granular', { young_MPa: 5000 }, { young_MPa: 100 }));
  const loaded = new LoadedBridge(elasticInput(file, file.loads[0]));
  const { bridge } = loaded;
  const { crossings } = loaded.collapse(0.1).problem;
  const domain = refineEvenly(loaded.evenMesh().mesh, TRIANGLES);
  const structure = { ...bridge.structure, domain };
  const [{ force, positions, loadsAt }] = crossings;
  return {
    name: 'Bridge with fill',
    service: () => {
      const proof = loaded.collapse(0.1);
      const { model, dead } = loaded.settle(new Body(structure, domain), force);
      const state =
        typeof dead === 'string' ? dead : model.equilibrium.load(dead, model.loading(loadsAt(positions[0])), 1, 'live');
      return typeof state === 'string' ? state : model.fields(state, 1) && proof.status;
    },
    bounds: () => findCollapse({ structure, dead: bridge.dead, crossings, bracket: 0.02, maxTriangles: 1 }).status,
  };
}

/** Whole jobs, with the proof that the load is carried. */
function wall(): Contest {
  const cells = Math.round(Math.sqrt(TRIANGLES / 2));
  const geometry = grid({ cells: [cells, cells], element: 3, place: rectangle(4, 4) });
  const solve = (analysis: string) =>
    solveMeshed(geometry, {
      materials: [
        { group: 'all', kind: 'masonry', unit_weight_kN_m3: 20, young_MPa: 3000, crushing_MPa: 3, tension_MPa: 0.005 },
      ],
      supports: [{ group: 'bottom' }],
      dead: [{ group: 'top', pressure_kPa: 100 }],
      loads: [{ name: 'wind', actions: [{ group: 'left', pressure_kPa: 60 }] }],
      analyses: [analysis],
      accuracy: { max_triangles: 1 },
    }).finding.status;
  return { name: 'Meshed wall', service: () => solve('service'), bounds: () => solve('collapse') };
}

function secondsOf(analysis: () => string): Measurement {
  const { value: status, seconds } = repeated(analysis, REPEATS.most);
  if (status !== 'ok') throw new Error(`The analysis ended as ${status}.`);
  return seconds;
}

const targets = [bridge(), wall()].map(({ name, service, bounds }) => {
  const [elastic, limits] = [service, bounds].map(secondsOf);
  console.log(`${name}: service ${withSpread(elastic)} s, both bounds ${withSpread(limits)} s`);
  return atMost(`${name}: time of service over that of both bounds`, 1, ratio(elastic, limits));
});
printTargets(targets);
process.exitCode = missed(targets).length > 0 ? 1 : 0;
