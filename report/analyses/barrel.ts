import type { Fields } from '../../model/tables/fields.js';
import { sizes } from '../drawing/scene.js';
import { developedHinges, developedInService, shellAtCollapse } from '../drawing/shell.js';
import { fixed } from '../figures.js';
import type { Content } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { facts, figure, figureColumn, fitted, pair, paragraph, table, withUnit } from '../site/page.js';
import { type FieldRow, groupBy, type ResultWithFields } from '../stored-results.js';
import { peakColumn } from './pushover.js';
import { serviceTiles } from './service.js';

export const barrel: Presentation = {
  finding: (row) => [named('ratio to the slice', row.barrel_ratio, 2), named('collapse', row.peak_kN, 0, 'kN')],
  columns: [peakColumn, numberColumn('Barrel ratio', (row) => row.barrel_ratio?.toFixed(2))],
  section: { title: 'The barrel in three dimensions', content },
  picture: shellAtCollapse,
};

const NOTE =
  'The barrel is a shell of bonded masonry, compared with a slice of the same elements. The ratio is an estimate: it can hold back a pass, but never raises a rating, and never fails a bridge.';

const DEVELOPED =
  'It is seen from beneath. Across the page is the distance round the ring; up it, that along the abutments, with the first face at the bottom.';

function content({ row, fields }: ResultWithFields): Content {
  if (!fields.shell_elements) return undefined;
  const where = `at x = ${fixed(row.position_m, 2)} m, ${fixed(row.position_z_m, 2)} m from the first face`;
  const atCollapse = [
    facts('tiles', [
      ['Capacity over that of the slice', fixed(row.barrel_ratio, 2)],
      ['Collapse load', withUnit(fixed(row.peak_kN, 0), 'kN')],
      ['Effective width that it implies', withUnit(fixed(row.implied_width_m, 2), 'm')],
      ['Effective width of the slice', withUnit(fixed(row.width_m, 2), 'm')],
    ]),
    pair(
      figure(
        shellAtCollapse(fields, sizes.half),
        `Span ${row.span} as it collapses, exaggerated, with its first face at the back.`,
      ),
      figure(developedHinges(fields, sizes.half), `Its hinge lines under ${row.load}, ${where}. ${DEVELOPED}`),
    ),
    paragraph(NOTE, 'note'),
  ];
  if (row.max_deflection_mm === null) return atCollapse;
  const modulus = row.assumed_young_MPa
    ? ` Young's modulus is assumed to be ${fixed(row.assumed_young_MPa, 0)} MPa.`
    : '';
  return [
    atCollapse,
    serviceTiles(row),
    figure(
      fitted((size) => developedInService(fields, size)),
      `In service, under the same load unfactored. The longer a mark, the deeper its crack.${modulus}`,
    ),
    pair(...reactionTables(fields)),
  ];
}

function reactionTables({ shell_reactions = [], shell_nodes = [] }: Fields): Content[] {
  type Reaction = FieldRow<'shell_reactions'>;
  const places = new Map(shell_nodes.map(({ node, z_m }) => [node, z_m ?? 0]));
  const perMetre = (heading: string, axis: 'x' | 'y' | 'z') =>
    figureColumn<Reaction>(heading, (one) => fixed((one[`force_${axis}_kN`] ?? 0) / (one.length_m ?? 1), 0));
  return [...groupBy(shell_reactions, ({ support }) => support)].map(([support, nodes]) => {
    const fromFace = ({ node }: Reaction): number => (places.get(node) ?? 0) - (places.get(nodes[0].node) ?? 0);
    const columns = [
      figureColumn<Reaction>('From the first face, m', (one) => fixed(fromFace(one), 2)),
      ...[perMetre('Horizontal', 'x'), perMetre('Vertical', 'y'), perMetre('Along it', 'z')],
    ];
    return figure(table(nodes, columns, { dense: true }), `Reactions along the ${support}, in kN for each metre.`);
  });
}
