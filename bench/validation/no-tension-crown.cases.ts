import { meshedFileSchema } from '../../model/meshed-file.js';
import { FIRST_STEP, LoadPath, smallSteps } from '../../solver/elastic/path.js';
import { areaAndCentroid, type Vec } from '../../solver/mesh/plane.js';
import { ElasticMesh } from '../../solver/meshed/elastic-mesh.js';
import { stagesOf } from '../../solver/meshed/stages.js';
import type { ValidationCase } from './catalogue.js';
import { compared } from './check.js';
import { grid, sector, solveMeshed } from './grid.js';

// Half of a clamped semicircle under its own weight and a force at the crown. Factors are in newtons on the whole arch.

const [INNER, OUTER, WIDTH, UNIT_WEIGHT, PUBLISHED] = [0.93, 1.07, 0.01, 20, 7.794];
const HALF_A_NEWTON = 0.0005;

const arch = {
  materials: [
    { group: 'all', kind: 'masonry', unit_weight_kN_m3: UNIT_WEIGHT, thickness_m: WIDTH, young_MPa: 1000, poisson: 0 },
  ],
  supports: [{ group: 'bottom' }, { group: 'top', hold: 'x' }],
  loads: [{ name: 'crown', actions: [{ group: 'key', force_y_kN: -HALF_A_NEWTON }] }],
};

/** The load at which the curve of four-node elements levels out. */
function elementLimit(cells: readonly [number, number]): number | undefined {
  const points = { key: (u: number, v: number) => u === 1 && v === 1 };
  const geometry = grid({ cells, element: 4, place: sector(INNER, OUTER, Math.PI / 2), points });
  const file = meshedFileSchema.parse({ id: 'arch', mesh: 'arch.msh', ...arch });
  const { plane, dead, live } = stagesOf({
    structure: { ...file, geometry },
    actions: file.loads[0].actions,
    bracket_percent: 2,
  });
  const model = new ElasticMesh(plane, [dead, live]);
  const settled = model.equilibrium.load(model.equilibrium.unloaded, model.loading(dead), 1, 'dead');
  return typeof settled === 'string'
    ? undefined
    : new LoadPath(smallSteps(model.equilibrium, model.loading(live)), settled, FIRST_STEP * PUBLISHED).peak.factor;
}

/**
 * Virtual work on rigid pieces between three straight cracks. One runs from the extrados springing, and one from the
 * extrados crown, each tangent to the intrados; the third rises vertically from a hinge on the intrados.
 */
function threeCrackMechanism(hingeAngle: number): number {
  const at = (radius: number, angle: number): Vec => [radius * Math.cos(angle), radius * Math.sin(angle)];
  const arc = (radius: number, from: number, to: number) =>
    Array.from({ length: 201 }, (_, k) => at(radius, from + ((to - from) * k) / 200));
  const tangent = Math.acos(INNER / OUTER);
  const [hinge, top] = [at(INNER, hingeAngle), Math.PI / 2];
  const above = Math.acos(hinge[0] / OUTER);
  // The haunch turns clockwise about the springing at unit rate, and the crown stays on the axis.
  const spin = hinge[1] / (OUTER - hinge[1]);
  const rise = (x: number) => OUTER - hinge[0] + spin * (x - hinge[0]);
  const pieces: [outline: Vec[], rises: (x: number) => number][] = [
    [[...arc(OUTER, 0, above), ...arc(INNER, hingeAngle, tangent)], (x) => OUTER - x],
    [[...arc(OUTER, above, top), ...arc(INNER, top - tangent, hingeAngle)], rise],
    [[at(OUTER, top), ...arc(INNER, top, top - tangent)], () => rise(0)],
  ];
  const lifting = pieces.reduce((sum, [outline, rises]) => {
    const { area, centroid } = areaAndCentroid(outline);
    return sum + area * WIDTH * UNIT_WEIGHT * rises(centroid[0]);
  }, 0);
  return lifting / (-rise(0) * HALF_A_NEWTON);
}

function upperBound(): number | null | undefined {
  const curves = { key: (u: number, v: number) => u === 1 && v > 23 / 24 };
  const geometry = grid({ cells: [6, 24], element: 4, place: sector(INNER, OUTER, Math.PI / 2), curves });
  return solveMeshed(geometry, {
    ...arch,
    analyses: ['collapse'],
    accuracy: { max_triangles: 1 },
  }).finding.factor_upper;
}

export const cases: ValidationCase[] = [
  {
    name: 'Crown-loaded continuum arch',
    source: "Degl'Innocenti and Padovani 2004",
    note:
      "The published 7.794 N is met only on the paper's own mesh of 144 four-node elements, where it reports 7.68 N. " +
      'There our elements carry far more than our own certified upper bound, so the agreement proves nothing. ' +
      'The figure is not the limit of masonry that can crack in any direction: finer meshes give less, and so does virtual work ' +
      'on rigid pieces between three straight cracks, two of them tangent to the intrados, which uses none of our solvers. ' +
      'Such cracks cut across voussoirs, so a real arch is stronger. A straight-sided soffit with no tensile strength ' +
      'has no stress field, so there is no lower bound.',
    quick: false,
    run: () => {
      const byHand = Math.min(...Array.from({ length: 29 }, (_, k) => threeCrackMechanism(((31 + k) * Math.PI) / 180)));
      return [
        compared("Finite elements, the paper's mesh (N)", PUBLISHED, elementLimit([6, 24])),
        compared('Finite elements, four times as many (N)', PUBLISHED, elementLimit([12, 48])),
        compared('Three straight cracks, by virtual work (N)', PUBLISHED, byHand),
        compared("Our certified upper bound, the paper's mesh (N)", PUBLISHED, upperBound()),
      ];
    },
  },
];
