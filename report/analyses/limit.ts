import { collapseDrawing, mechanismDrawing } from '../drawing/collapse.js';
import { canDraw, sizes } from '../drawing/scene.js';
import { collapseLoad, inWords, range } from '../figures.js';
import { type Content, markup } from '../markup.js';
import type { Presentation } from '../presentation.js';
import { positionChart, refinementChart } from '../site/charts.js';
import { code, figure, pair } from '../site/page.js';
import type { ScenarioResults } from '../site/scenario-results.js';
import type { ResultWithFields } from '../stored-results.js';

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
  const caption = [
    row.status === 'dead_load_unstable' ? 'Collapse under dead load, in ' : 'The limit state in ',
    code(row.analysis),
    `. ${fields.contacts && row.status === 'ok' ? 'Loads are shown factored, before they are multiplied up to collapse. ' : ''}${thrust}${fields.joints ? 'The hinges are those' : 'The straining is that'} of the upper bound${fields.triangles ? ', scaled so that its fastest point moves at 1\u00a0m/s' : ''}.`,
    passive,
  ];
  return [
    fields.blocks
      ? [figure(collapseDrawing(fields, sizes.full), caption), mechanisms(scenario, deciding)]
      : pair(figure(collapseDrawing(fields, sizes.half), caption), mechanisms(scenario, deciding)),
    pair(
      figure(
        positionChart(deciding),
        'Capacity against position. Away from the governing position, each bound is only as tight as the search needed.',
      ),
      figure(refinementChart(deciding), 'The bounds of the governing case, closing as the mesh is refined.'),
    ),
  ];
}

const treatments: Record<string, string> = {
  ring: 'the fill as weight',
  passive: 'the fill as weight and a limited pressure',
  arch_fill: 'the fill as soil',
};

/** Those of every rating under the governing load, side by side. */
function mechanisms(scenario: ScenarioResults, deciding: ResultWithFields): Content {
  const ratings = Object.keys(treatments)
    .flatMap((name) => scenario.of(name) ?? [])
    .filter(({ row, fields }) => row.load === deciding.row.load && canDraw(fields));
  const several = ratings.length > 1;
  const drawn = ({ row, fields }: ResultWithFields): Content => {
    const factor = range(row.factor_lower, row.factor_upper, 2);
    const found = factor
      ? markup`factor <b class="n">${factor}</b>, or <span class="n">${collapseLoad(row)} kN</span>`
      : inWords(row.status);
    const size = several || !fields.blocks ? sizes.half : { ...sizes.full, tallest: 260 };
    const treatment = several && `, ${treatments[row.analysis ?? '']}`;
    const decides = several && row === deciding.row && 'The verdict rests on this one. ';
    return figure(
      mechanismDrawing(fields, size),
      markup`The mechanism of ${code(row.analysis)}${treatment}: ${found}. ${decides}Movements are exaggerated.`,
    );
  };
  return several ? pair(...ratings.map(drawn)) : drawn(deciding);
}
