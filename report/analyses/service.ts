import type { ResultRow } from '../../model/tables/results.js';
import { canDraw, sizes } from '../drawing/scene.js';
import { serviceDrawing } from '../drawing/service.js';
import { shellInService } from '../drawing/shell.js';
import { fixed } from '../figures.js';
import type { Content } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { jointChart } from '../site/charts.js';
import { facts, figure, figureColumn, fitted, pair, table, withUnit, wordsColumn } from '../site/page.js';
import { groupBy, type ResultWithFields } from '../stored-results.js';

export const service: Presentation = {
  finding: (row) => [
    named('compression', row.max_compression_MPa, 2, 'MPa'),
    named('movement', row.max_deflection_mm, 2, 'mm'),
  ],
  columns: [
    numberColumn('Stress MPa', (row) => row.max_compression_MPa?.toFixed(2)),
    numberColumn('Moves mm', (row) => row.max_deflection_mm?.toFixed(2)),
    numberColumn('Crack', (row) => row.max_crack_ratio?.toFixed(2)),
  ],
  section: { title: 'In service', content },
  picture: (fields, size) => (fields.shell_elements ? shellInService : serviceDrawing)(fields, size),
};

function content(result: ResultWithFields): Content {
  const { row, fields } = result;
  if (!canDraw(fields)) return undefined;
  if (fields.shell_elements) return [serviceTiles(row), ...vault(result)];
  const at = row.position_m === null ? '' : `, at ${fixed(row.position_m, 2)} m, where the stress is greatest`;
  return [
    serviceTiles(row),
    figure(
      // A mesh is too large to draw twice.
      fields.elastic_blocks ? fitted((size) => serviceDrawing(fields, size)) : serviceDrawing(fields, sizes.full),
      `Stresses and cracks under ${row.load ? `${row.load}, unfactored` : 'dead load'}${at}.`,
    ),
    pair(
      figure(jointChart(result, 'compression_MPa'), 'Compression at each joint of the arch, in that case.'),
      figure(jointChart(result, 'crack_depth_m'), 'The depth of the crack at each joint, in that case.'),
    ),
    table(fields.reactions ?? [], [
      wordsColumn('Reaction', (reaction) => reaction.support),
      figureColumn('Horizontal, kN', (reaction) => fixed(reaction.force_x_kN, 1)),
      figureColumn('Vertical, kN', (reaction) => fixed(reaction.force_y_kN, 1)),
      figureColumn('Moment, kNm', (reaction) => fixed(reaction.moment_kNm, 1)),
      figureColumn('About x, y, m', (reaction) => `${fixed(reaction.x_m, 2)}, ${fixed(reaction.y_m, 2)}`),
    ]),
  ];
}

export const serviceTiles = (row: ResultRow): Content =>
  facts('tiles', [
    ['Peak compression', withUnit(fixed(row.max_compression_MPa, 2), 'MPa')],
    ['Deepest crack', withUnit(fixed(row.max_crack_ratio && 100 * row.max_crack_ratio, 0), '% of the joint')],
    ['Largest movement', withUnit(fixed(row.max_deflection_mm, 2), 'mm')],
    ['Under live load alone', withUnit(fixed(row.live_deflection_mm, 2), 'mm')],
  ]);

function vault({ row, fields }: ResultWithFields): Content[] {
  const supports = [...groupBy(fields.shell_reactions ?? [], ({ support }) => support)];
  const total = (axis: 'x' | 'y' | 'z') =>
    figureColumn<(typeof supports)[number]>(`Along ${axis}, kN`, ([, nodes]) =>
      fixed(
        nodes.reduce((sum, node) => sum + (node[`force_${axis}_kN`] ?? 0), 0),
        1,
      ),
    );
  return [
    figure(shellInService(fields, sizes.full), `The middle surface under ${row.load ?? 'dead load'}.`),
    table(supports, [wordsColumn('Reaction', ([name]) => name), total('x'), total('y'), total('z')]),
  ];
}
