import type { Model } from '../../model/model.js';
import { atLeast, fixed, ratingOf } from '../figures.js';
import { distance, isOpen, point, slidingJoints } from '../geometry.js';
import { type Content, prose } from '../markup.js';
import { angleOf, blockToWork, depthOf, type Joint, middleOf, stateFactor } from '../statics.js';
import { type FieldRow, groupBy, type ResultWithFields } from '../stored-results.js';
import { analysisName } from '../words.js';
import { figureColumn, paragraph, section, subsection, table, wordsColumn } from './page.js';
import type { ScenarioResults } from './scenario-results.js';
import { loadNames, workedBlock } from './worked-block.js';

type Block = FieldRow<'blocks'>;

/** With their joints, about three pages. Of more, those nearest to the worked block are listed. */
const MOST_BLOCKS = 80;

const NOT_STORED = 'An earlier release stored this result without the loads on its blocks. Run it again to see them.';

/** The forces of the lower bound, from which the balance of any block can be checked by hand. */
export function equilibriumSection({ deciding }: ScenarioResults, model?: Model): Content {
  const { blocks = [], joints = [], block_loads } = deciding?.fields ?? {};
  if (!deciding || !joints.some(({ normal_kN }) => normal_kN !== null)) return undefined;
  const { row, fields } = deciding;
  const worked = blockToWork(fields);
  const away = ({ x_m, y_m }: Block): number =>
    distance(point(x_m, y_m), point(worked?.x_m ?? row.position_m, worked?.y_m ?? 0));
  const nearest = new Set([...blocks].sort((a, b) => away(a) - away(b)).slice(0, MOST_BLOCKS));
  const shown = blocks.filter((block) => nearest.has(block));
  const factor = stateFactor(fields);
  const state =
    `These are the forces of the ${analysisName(row.analysis)} analysis in the governing case, on the width b = ${fixed(row.width_m, 3)} m, ` +
    `under the factored dead load and λ = ${atLeast(factor, 4)} times the factored live load: a rating there of ${atLeast(ratingOf(factor, row), 3)}. ` +
    'x is to the right and y upward, from the left intrados springing. ' +
    (shown.length < blocks.length
      ? `Of ${blocks.length} blocks, ${block_loads ? `${shown.length} are listed, with their joints and any other hinge` : 'only the hinges are listed'}; \`extrados export csv joints block_loads\` gives all.`
      : '');
  return section(
    'Equilibrium at collapse',
    paragraph(prose(state), 'note'),
    !block_loads && paragraph(prose(NOT_STORED), 'note'),
    worked && workedBlock(worked, deciding, model),
    subsection('Loads on the blocks', block_loads && blocksTable(shown, block_loads)),
    subsection('Forces on the joints', jointsTable(shown, deciding)),
    subsection('Forces in the repairs', linksTable(shown, deciding)),
  );
}

/** Under half of the last digit that is printed. */
const NO_FORCE_KN = 0.005;

function blocksTable(blocks: readonly Block[], loads: readonly FieldRow<'block_loads'>[]): Content {
  const byBlock = groupBy(loads, ({ block }) => block);
  const columns = [...groupBy(loads, ({ kind }) => kind ?? '').keys()].flatMap((kind) => {
    const on = ({ block }: Block) => byBlock.get(block)?.find((load) => load.kind === kind);
    const pair = (force: 'force_x_kN' | 'force_y_kN', at: 'x_m' | 'y_m', symbol: string) => {
      const acting = (block: Block) => (Math.abs(on(block)?.[force] ?? 0) >= NO_FORCE_KN ? on(block) : undefined);
      return [
        figureColumn<Block>(`${loadNames.get(kind) ?? kind} ${symbol}`, (block) => fixed(acting(block)?.[force], 2)),
        figureColumn<Block>(`at ${at[0]}`, (block) => fixed(acting(block)?.[at], 4)),
      ];
    };
    const couple = figureColumn<Block>('and couple', (block) => {
      const value = on(block)?.couple_kNm ?? 0;
      return Math.abs(value) >= NO_FORCE_KN && fixed(value, 2);
    });
    return [...pair('force_y_kN', 'x_m', 'Fy'), ...pair('force_x_kN', 'y_m', 'Fx'), couple];
  });
  return [
    paragraph(
      'In kN and m. Each is a resultant, with its factors, and the live load is at collapse. Couples are anticlockwise.',
      'note',
    ),
    table(
      blocks,
      [
        figureColumn('Block', ({ block }) => block),
        wordsColumn('Part', ({ part }) => part?.replaceAll(' ', '\u00a0')),
        ...columns,
      ],
      {
        dense: true,
      },
    ),
  ];
}

function linksTable(blocks: readonly Block[], { fields: { links = [] } }: ResultWithFields): Content {
  const shown = links.filter(({ block1, block2 }) => blocks.some(({ block }) => block === block1 || block === block2));
  const end = (k: 1 | 2) => [
    figureColumn<FieldRow<'links'>>(k === 1 ? 'From block' : 'To block', (link) => link[`block${k}`] ?? 'ground'),
    figureColumn<FieldRow<'links'>>('x', (link) => fixed(link[`x${k}_m`], 4)),
    figureColumn<FieldRow<'links'>>('y', (link) => fixed(link[`y${k}_m`], 4)),
  ];
  return (
    shown.length > 0 && [
      paragraph(
        'In kN and m, on the width b. Ties and bars pull, and props push. They are part of the restraint on each block. A limit is the force of one member × b ÷ (material factor × spacing), and less within the anchorage of a bar.',
        'note',
      ),
      table(
        shown,
        [
          wordsColumn('Repair', ({ kind }) => kind),
          ...end(1),
          ...end(2),
          figureColumn('Force', ({ force_kN }) => fixed(force_kN, 2)),
          figureColumn('Limit', ({ limit_kN }) => fixed(limit_kN, 2)),
          wordsColumn('Moves', ({ yields }) => yields && 'yields'),
        ],
        { marked: ({ yields }) => yields, dense: true },
      ),
    ]
  );
}

const JOINT_NOTE =
  'In kN and m. x and y are the middle of a joint, t its depth, and θ its direction in degrees, anticlockwise from x: in an arch, from intrados to extrados. ' +
  'N is compression, and the thrust lies e = M / N from the middle in that direction. ' +
  'On the block ahead, which is to the right of that direction, a joint exerts Fx = N sin θ + V cos θ, Fy = V sin θ − N cos θ and an anticlockwise couple −M, at its middle. On the block behind it exerts the opposite.';

function jointsTable(blocks: readonly Block[], { fields }: ResultWithFields): Content {
  const all = fields.joints ?? [];
  const sliding = new Set(slidingJoints(all));
  const moves = (joint: Joint): string =>
    [joint.hinge && (isOpen(joint) ? 'opens' : 'hinge'), sliding.has(joint) && 'slides'].filter(Boolean).join(', ');
  const listed = new Set(blocks.map(({ block }) => block));
  const bears = ({ behind = null, ahead = null, kind }: Joint): boolean =>
    fields.block_loads
      ? listed.has(behind) || listed.has(ahead)
      : kind === 'bed' && listed.size === fields.blocks?.length;
  const shown = all.filter((joint) => bears(joint) || (joint.kind === 'bed' && joint.hinge));
  const perThrust = (joint: Joint, value: number | null): string | undefined =>
    joint.thrust_x_m === null ? undefined : fixed((value ?? 0) / (joint.normal_kN ?? 1), 3);
  const side = (block?: number | null): Content => fields.block_loads && (block ?? 'ground');
  const place = (k: 0 | 1) => figureColumn<Joint>('xy'[k], (joint) => fixed(middleOf(joint)[k], 4));
  const columns = [
    figureColumn<Joint>('Joint', ({ joint }) => joint),
    wordsColumn<Joint>('Part', ({ part }) => !fields.block_loads && part),
    figureColumn<Joint>('Behind', ({ behind }) => side(behind)),
    figureColumn<Joint>('Ahead', ({ ahead }) => side(ahead)),
    ...[place(0), place(1)],
    figureColumn<Joint>('t', (joint) => fixed(depthOf(joint), 3)),
    figureColumn<Joint>('θ', (joint) => fixed(angleOf(joint), 3)),
    figureColumn<Joint>('N', ({ normal_kN }) => fixed(normal_kN, 2)),
    figureColumn<Joint>('V', ({ shear_kN }) => fixed(shear_kN, 2)),
    figureColumn<Joint>('M', ({ moment_kNm }) => fixed(moment_kNm, 2)),
    figureColumn<Joint>('e / t', (joint) => perThrust(joint, (joint.moment_kNm ?? 0) / depthOf(joint))),
    figureColumn<Joint>('V / N', (joint) => perThrust(joint, joint.shear_kN)),
    wordsColumn<Joint>('Moves', moves),
  ];
  return [paragraph(JOINT_NOTE, 'note'), table(shown, columns, { marked: moves, dense: true })];
}
