import { hasMiddles } from '../capacity-curve.js';
import { collapseDrawing, mechanismDrawing } from '../drawing/collapse.js';
import { canDraw, sizes } from '../drawing/scene.js';
import { atLeast, inWords, ratingRange } from '../figures.js';
import { type Content, markup } from '../markup.js';
import type { Presentation } from '../presentation.js';
import { positionChart, refinementChart } from '../site/charts.js';
import { figure, fitted, pair } from '../site/page.js';
import type { ScenarioResults } from '../site/scenario-results.js';
import { stateFactor } from '../statics.js';
import type { ResultWithFields } from '../stored-results.js';
import { analysisName } from '../words.js';

/** `ring`, `passive`, `arch_fill` and `collapse` are shown alike. The section is of the one that the verdict rests on. */
export const limitAnalysis: Presentation = {
  finding: (row) => [inWords(row.mode)],
  columns: [],
  section: {
    title: 'Collapse',
    content: (result, scenario) => result === scenario.deciding && content(result, scenario),
  },
  picture: collapseDrawing,
};

function content(deciding: ResultWithFields, scenario: ScenarioResults): Content {
  if (!canDraw(deciding.fields)) return undefined;
  const { row, fields } = deciding;
  const thrust = fields.joints?.some(({ thrust_x_m }) => thrust_x_m !== null)
    ? 'The thrust line is that of the lower bound. '
    : '';
  const passive = fields.passive_forces ? ' The forces of the fill are shown where the ring moves into it.' : '';
  const factor = stateFactor(fields);
  const arrows = fields.contacts && factor !== undefined;
  const caption = [
    `${row.status === 'dead_load_unstable' ? 'Collapse under dead load' : 'The limit state'} in the ${analysisName(row.analysis)} analysis. `,
    arrows && `The arrows are the load at collapse: ${atLeast(factor, 3)} times the factored load. `,
    `${thrust}${fields.joints ? 'The hinges are those' : 'The straining is that'} of the upper bound${fields.triangles ? ', scaled so that its fastest point moves at 1\u00a0m/s' : ''}.`,
    passive,
  ];
  const directions = hasMiddles(fields)
    ? 'Rating against position, for the worst set of axles in either direction.'
    : 'Rating against position. An earlier release stored it, without the mirror images that a symmetric bridge makes needless.';
  return [
    fields.blocks &&
      figure(
        fitted((size) => collapseDrawing(fields, size), 300),
        caption,
      ),
    pair(
      !fields.blocks && figure(collapseDrawing(fields, sizes.half), caption),
      ...mechanisms(scenario, deciding),
      figure(
        positionChart(deciding),
        `${directions} Away from the governing position, the upper bound is only as tight as the search needed.`,
      ),
      figure(refinementChart(deciding), 'The bounds at the governing position, closing as the mesh is refined.'),
    ),
  ];
}

const treatments: Record<string, string> = {
  ring: 'the fill as weight',
  passive: 'the fill as weight and a limited pressure',
  arch_fill: 'the fill as soil',
};

/** Those of every rating under the governing load, side by side. */
function mechanisms(scenario: ScenarioResults, deciding: ResultWithFields): Content[] {
  const ratings = Object.keys(treatments)
    .flatMap((name) => scenario.of(name) ?? [])
    .filter(({ row, fields }) => row.load === deciding.row.load && canDraw(fields));
  const several = ratings.length > 1;
  const drawn = ({ row, fields }: ResultWithFields): Content => {
    const rating = ratingRange(row);
    const found = rating ? markup`a rating of <b class="n">${rating}</b>` : inWords(row.status);
    const treatment = several && `, with ${treatments[row.analysis ?? '']}`;
    const decides = several && row === deciding.row && 'The verdict rests on this one. ';
    return figure(
      mechanismDrawing(fields, sizes.half),
      markup`The mechanism of the ${analysisName(row.analysis)} analysis${treatment}: ${found}. ${decides}Movements are exaggerated.`,
    );
  };
  return (several ? ratings : [deciding]).map(drawn);
}
