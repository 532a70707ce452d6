import { cornerCount, type Group } from '../../model/meshed/geometry.js';
import type { MeshedModel } from '../../model/meshed/schema.js';
import { boxOf, type Point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { Canvas } from './canvas.js';
import { FINE_MESH, sizes, widened } from './scene.js';
import { seen } from './shell.js';

const materialFills = [colours.masonry, '#c7dcec', '#f3deb3', '#e8cfdd', '#c5e3d8'];

/** A meshed model as it was given: its materials, and the curves and points that hold or load it. */
export function meshDrawing(model: MeshedModel, load?: MeshedModel['loads'][number]): Markup {
  const { elements, groups, z } = model.geometry;
  const nodes = model.geometry.nodes.map(([x, y], k): Point => {
    const [across, up] = z ? seen([x, y, z[k]]) : [x, y];
    return [across, up];
  });
  const canvas = new Canvas(widened(boxOf(nodes), 0.08), {
    ...sizes.full,
    tallest: 320,
    headroom: 6,
    isOblique: Boolean(z),
  });
  const named = (users: readonly { group: string }[]): Group[] =>
    groups.filter(({ name }) => users.some(({ group }) => group === name));

  for (const [k, material] of model.materials.entries()) {
    const pen = {
      fill: materialFills[k % materialFills.length],
      stroke: colours.joint,
      width: elements.length > FINE_MESH ? 0.15 : 0.4,
    };
    const members = named([material]).flatMap((group) => (group.kind === 'surface' ? group.elements : []));
    canvas.polygons(
      members.map((e) => elements[e].slice(0, cornerCount(elements[e])).map((node) => nodes[node])),
      pen,
    );
    canvas.key({ label: material.group, shape: 'patch', pen });
  }
  const mark = (label: string, users: readonly { group: string }[], stroke: string, width: number): void => {
    const places = named(users).filter(({ kind }) => kind !== 'surface');
    for (const place of places) {
      if (place.kind === 'curve')
        canvas.lines(
          place.sides.map((ends) => ends.map((node) => nodes[node])),
          { stroke, width },
        );
      if (place.kind === 'point') for (const node of place.nodes) canvas.circle(nodes[node], width, { fill: stroke });
    }
    if (places.length > 0) canvas.key({ label, shape: 'line', pen: { stroke, width } });
  };
  mark('Support', model.supports, colours.ink, 5);
  mark('Interface', model.interfaces, colours.purple, 2.5);
  mark('Tie', model.ties, colours.blue, 2.5);
  mark('Dead load', model.dead, colours.sky, 7);
  mark(`Load: ${load?.name}`, load?.actions ?? [], colours.vermilion, 3);
  return canvas.svg('The mesh, to scale');
}
