import { barrelInput } from '../../model/bridge/collapse-input.js';
import { bridgeSchema } from '../../model/bridge-file.js';
import type { Stretch } from '../../solver/bridge/arrangements.js';
import { spansAlone } from '../../solver/bridge/span-alone.js';
import { Equilibrium } from '../../solver/elastic/equilibrium.js';
import { governingLoading } from '../../solver/rating/capacity.js';
import { SpanBarrel } from '../../solver/rating/span-barrel.js';
import { Shell } from '../../solver/shell/shell.js';
import type { Freedom, ShellMasonry } from '../../solver/shell/shell-mesh.js';
import { solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, compared, consistency, exact } from './check.js';

/** What is asked of a barrel against a separate program, whose mesh differs. */
const OTHER_MESH = 0.1;

/** How far an octant of the pinched cylinder, with this many elements each way, moves under its load. */
function pinch(count: number): number {
  const [radius, halfLength, thickness] = [300, 300, 3];
  const masonry: ShellMasonry = {
    law: 'elastic',
    young: 3e6,
    poisson: 0.3,
    crushing: Infinity,
    friction: Infinity,
    aspect: 1,
  };
  const steps = Array.from({ length: count + 1 }, (_, k) => k);
  const nodeAt = (round: number, along: number): number => round * (count + 1) + along;
  const nodes = steps.flatMap((round) => {
    const [x, y] = [Math.sin, Math.cos].map((of) => of((Math.PI * round) / (2 * count)));
    const toExtrados = [(thickness * x) / 2, (thickness * y) / 2, 0] as const;
    return steps.map((along) => ({ at: [radius * x, radius * y, (halfLength * along) / count] as const, toExtrados }));
  });
  const elements = steps
    .slice(1)
    .flatMap((i) =>
      steps
        .slice(1)
        .map((j) => ({ masonry, nodes: [nodeAt(i - 1, j - 1), nodeAt(i, j - 1), nodeAt(i, j), nodeAt(i - 1, j)] })),
    );
  const hold = (node: (k: number) => number, ...freedoms: Freedom[]) => steps.map((k) => ({ node: node(k), freedoms }));
  const held = [
    ...hold((k) => nodeAt(0, k), 'x', 'first turn'),
    ...hold((k) => nodeAt(count, k), 'y', 'first turn'),
    ...hold((k) => nodeAt(k, 0), 'z', 'second turn'),
    ...hold((k) => nodeAt(k, count), 'x', 'y', 'first turn'),
  ];
  const shell = new Shell({ nodes, elements, held }, { layers: 2, expectedStress: 0.01, isRigid: false });
  const forces = shell.noForces();
  shell.addForce(forces, { nodes: [0], weights: [1], level: 0 }, [0, -1 / 4, 0]);
  const equilibrium = new Equilibrium(shell.program, 1);
  const state = equilibrium.load(equilibrium.unloaded, { ...equilibrium.unloaded.loading, forces }, 1, 'dead');
  return typeof state === 'string' ? NaN : -1e6 * shell.vectorAt(state.displacements, 0)[1];
}

const EDGE = { z_m: 0.5, breadth_m: 1 };

/** An invented barrel, with further fields for itself, its span and its load. */
export const referenceBarrel = (bridge: object = {}, span: object = {}, patch: object = {}) => ({
  id: 'barrel',
  bridge_width_m: 8,
  spans: [{ span_m: 8, rise_m: 2, ring_m: 0.45, voussoirs: 40, unit_length_m: 1, unit_height_m: 0.232, ...span }],
  masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 5000, poisson: 0 },
  fill: { cover_m: 0.6, unit_weight_kN_m3: 18, friction_deg: 30 },
  passive: { share: 0 },
  loads: [{ patch: { force_kN: 300, length_m: 1, x_m: 2, ...patch }, spread_deg: 0 }],
  analyses: ['barrel'],
  ...bridge,
});

const peakOf = (...fields: object[]) => solveBridge(referenceBarrel(...fields), 'barrel').finding.peak_kN;

/** The shell's own collapse load, with no ratio taken, on so many equal elements across. */
function onEvenMesh(across: number, ...fields: object[]): number | undefined {
  const bridge = bridgeSchema.parse(referenceBarrel(...fields));
  const { fabric, barrel, levels } = barrelInput(bridge, bridge.loads[0]);
  class EvenBarrel extends SpanBarrel {
    override linesOf([from, to]: Stretch): number[] {
      return Array.from({ length: across + 1 }, (_, k) => from + ((to - from) * k) / across);
    }
  }
  const [[alone], [load]] = [spansAlone(fabric, 40, barrel.passive), levels];
  const span = load.across && new EvenBarrel(alone, barrel, barrel.spans[0], load, load.across);
  const force = span && governingLoading(span.plane)?.crossing.forceAt(2);
  return force && force * (span.weakest()?.factor ?? NaN);
}

function squareChecks(): Check[] {
  const pressed = { passive: { share: 0.33 } };
  const ofPassive = solveBridge(referenceBarrel(pressed), 'passive').finding.collapse_lower_kN ?? NaN;
  return [
    consistency.near('The shell itself, against `ring` (kN)', 1156.672, onEvenMesh(2), 0.02),
    consistency.near('With passive pressure, against `passive` (kN)', ofPassive, onEvenMesh(2, pressed), 0.02),
  ];
}

function barrelChecks(): Check[] {
  const near = (name: string, expected: number, ...fields: object[]) =>
    consistency.near(`${name} (kN)`, expected, peakOf(...fields), OTHER_MESH);
  const [at30, at45, helicoidal] = [{ skew_deg: 30 }, { skew_deg: 45 }, { coursing: 'helicoidal' }];
  const bed = { barrel: { law: 'bed' }, masonry: { unit_weight_kN_m3: 20, young_MPa: 5000, poisson: 0 } };
  const sag = solveBridge(referenceBarrel(bed, {}, EDGE), 'barrel').fields.shell_nodes?.map(
    ({ uy_mm }) => -(uy_mm ?? 0),
  );
  return [
    near('Square, central patch', 1170, {}, {}, { ...EDGE, z_m: 4 }),
    near('Square, edge patch', 854, {}, {}, EDGE),
    near('The same, `isotropic`', 717, { barrel: { law: 'isotropic' } }, {}, EDGE),
    near('The same, cracked 2 m from the edge', 289, {}, { cracks_z_m: [2] }, EDGE),
    near('30°, parallel, line', 1170, at30),
    near('30°, parallel, edge patch', 511, at30, {}, EDGE),
    near('30°, helicoidal, line', 1242, at30, helicoidal),
    near('45°, helicoidal, line', 1277, at45, helicoidal),
    compared('45°, parallel, edge patch (kN)', 91, peakOf(at45, {}, EDGE)),
    consistency.near('The same, on 8 equal elements across (kN)', 91, onEvenMesh(8, at45, {}, EDGE), OTHER_MESH),
    compared('The same, on 16 (kN)', 91, onEvenMesh(16, at45, {}, EDGE)),
    consistency.near('Sag of the loaded face, `bed` (mm)', 2.553, sag && Math.max(...sag), OTHER_MESH),
  ];
}

export const cases: ValidationCase[] = [
  {
    name: 'Pinched cylinder',
    source: 'Lindberg, Olson and Cowper',
    quick: true,
    run: () => [
      ...[8, 16].map((count) => compared(`Movement, ${count} × ${count} elements (millionths)`, 18.25, pinch(count))),
      exact.near('Movement, 32 × 32 elements (millionths)', 18.25, pinch(32), 0.02),
    ],
    note: 'An octant of a cylinder of radius 300, length 600 and thickness 3, between diaphragms. Coarse meshes are too stiff.',
  },
  { name: 'Square barrel under a line load', source: 'Our slice', quick: true, run: squareChecks },
  {
    name: 'Barrel with skew, edge loads and a crack',
    source: 'A separate program of ours',
    quick: false,
    run: barrelChecks,
    note:
      'Span 8 m, rise 2 m, ring 0.45 m and 8 m wide, with no passive pressure; the patch is 1 m square, beside the acute corner. ' +
      'The separate program has 8 equal elements across, and ours are finer at the faces. At 45° with parallel courses the barrel ' +
      'barely stands, and the load falls as the mesh is refined. The cracked figure is that of rigid blocks.',
  },
];
