import { loadName } from '../../model/bridge/load.js';
import { isMeshed, type Model } from '../../model/model.js';
import type { Case } from '../cases.js';
import { collapseDrawing, mechanismDrawing } from '../drawing/collapse.js';
import { elevation } from '../drawing/elevation.js';
import { meshDrawing } from '../drawing/mesh.js';
import { canDraw, sizes } from '../drawing/scene.js';
import { serviceDrawing, thrustDrawing } from '../drawing/service.js';
import { fixed, inWords, significant } from '../figures.js';
import { type Content, markup, prose } from '../markup.js';
import {
  jointChart,
  positionChart,
  pushoverChart,
  refinementChart,
  requiredChart,
  sensitivityChart,
} from './charts.js';
import type { Featured } from './featured.js';
import { code, facts, figure, figureColumn, pair, paragraph, section, table, withUnit, wordsColumn } from './page.js';
import { collapseLoad, range, requirementOf } from './summary.js';

// The sections that show how a structure behaves in one scenario. Each is left out if its analysis was not run.

const drawable = (one?: Case): Case | undefined => (one && canDraw(one.fields) ? one : undefined);

export function elevationFigure(featured: Featured, model?: Model): Content {
  if (!model) return undefined;
  if (isMeshed(model)) {
    const load = model.loads.find(({ name }) => name === featured.assessment.governing.load);
    return figure(meshDrawing(model, load), 'The mesh, to scale, with its supports and the places of its loads.');
  }
  const shown = drawable(featured.deciding) ?? featured.cases.find(drawable);
  if (!shown) return undefined;
  const { fields, row } = shown;
  const wheels = model.loads.some((load) => load.vehicle && loadName(load) === row.load);
  const loaded = fields.contacts && row.load ? `, with ${row.load} in its governing position` : '';
  const factored = loaded && row.basis && row.basis !== 'none' ? ' The forces include the factors of the basis.' : '';
  return figure(elevation(fields, model.spans, wheels), `Elevation, to scale${loaded}.${factored}`);
}

export function collapseSection(featured: Featured): Content {
  const deciding = drawable(featured.deciding);
  if (!deciding) return undefined;
  const { row, fields } = deciding;
  const thrust = fields.joints?.some(({ thrust_x_m }) => thrust_x_m !== null)
    ? 'The thrust line is that of the lower bound. '
    : '';
  const caption = [
    row.status === 'dead_load_unstable' ? 'Collapse under dead load, in ' : 'The limit state in ',
    code(row.analysis),
    `. ${thrust}${fields.joints ? 'The hinges are those' : 'The straining is that'} of the upper bound${fields.triangles ? ', scaled so that its fastest point moves at 1\u00a0m/s' : ''}.`,
  ];
  return section(
    'Collapse',
    fields.blocks
      ? [figure(collapseDrawing(fields, sizes.full), caption), mechanisms(featured, deciding)]
      : pair(figure(collapseDrawing(fields, sizes.half), caption), mechanisms(featured, deciding)),
    pair(
      figure(
        positionChart(deciding),
        'Capacity against position. Away from the governing position, each bound is only as tight as the search needed.',
      ),
      figure(refinementChart(deciding), 'The bounds of the governing case, closing as the mesh is refined.'),
    ),
  );
}

const treatments: Record<string, string> = { ring: 'the fill as weight', arch_fill: 'the fill as soil' };

/** `ring` beside `arch_fill`. */
function mechanisms(featured: Featured, deciding: Case): Content {
  const both = [featured.of('ring'), featured.of('arch_fill')].flatMap((one) => drawable(one) ?? []);
  const cases = both.length === 2 ? both : [deciding];
  const drawn = ({ row, fields }: Case): Content => {
    const factor = range(row.factor_lower, row.factor_upper, 2);
    const found = factor
      ? markup`factor <b class="n">${factor}</b>, or <span class="n">${collapseLoad(row)} kN</span>`
      : inWords(row.status);
    const size = cases.length === 2 || !fields.blocks ? sizes.half : { ...sizes.full, tallest: 260 };
    const treatment = both.length === 2 && `, ${treatments[row.analysis ?? '']}`;
    return figure(
      mechanismDrawing(fields, size),
      markup`The mechanism of ${code(row.analysis)}${treatment}: ${found}. Movements are exaggerated.`,
    );
  };
  return cases.length === 2 ? pair(...cases.map(drawn)) : drawn(deciding);
}

export function serviceSection(featured: Featured): Content {
  const service = drawable(featured.of('service'));
  if (!service) return undefined;
  const { row, fields } = service;
  const at = row.position_m === null ? '' : `, at ${fixed(row.position_m, 2)} m, where the stress is greatest`;
  return section(
    'In service',
    facts('tiles', [
      ['Peak compression', withUnit(fixed(row.max_compression_MPa, 2), 'MPa')],
      ['Deepest crack', withUnit(fixed(row.max_crack_ratio && 100 * row.max_crack_ratio, 0), '% of the joint')],
      ['Largest movement', withUnit(fixed(row.max_deflection_mm, 2), 'mm')],
      ['Under live load alone', withUnit(fixed(row.live_deflection_mm, 2), 'mm')],
    ]),
    figure(
      serviceDrawing(fields, sizes.full),
      `Stresses and cracks under ${row.load ? `${row.load}, unfactored` : 'dead load'}${at}.`,
    ),
    pair(
      figure(jointChart(service, 'compression_MPa'), 'Compression at each joint of the arch, in that case.'),
      figure(jointChart(service, 'crack_depth_m'), 'The depth of the crack at each joint, in that case.'),
    ),
    table(fields.reactions ?? [], [
      wordsColumn('Reaction', (reaction) => reaction.support),
      figureColumn('Horizontal, kN', (reaction) => fixed(reaction.force_x_kN, 1)),
      figureColumn('Vertical, kN', (reaction) => fixed(reaction.force_y_kN, 1)),
      figureColumn('Moment, kNm', (reaction) => fixed(reaction.moment_kNm, 1)),
      figureColumn('About x, y, m', (reaction) => `${fixed(reaction.x_m, 2)}, ${fixed(reaction.y_m, 2)}`),
    ]),
  );
}

export function pushoverSection(featured: Featured): Content {
  const pushover = featured.of('pushover');
  if (!pushover?.fields.load_path) return undefined;
  const { row } = pushover;
  const figures = facts('lines', [
    ['Peak load', withUnit(fixed(row.peak_kN, 0), 'kN')],
    ['Crushing starts at', withUnit(fixed(row.ductility_1_kN, 0), 'kN')],
    ['Ductility demand of 2 at', withUnit(fixed(row.ductility_2_kN, 0), 'kN')],
    ['Ductility demand near the peak', fixed(row.ductility_demand, 1)],
    ['Deflection near the peak', withUnit(fixed(row.live_deflection_mm, 1), 'mm')],
  ]);
  const note =
    'The curve shows how much movement the capacity needs. No factor of the basis applies to it, and its peak is not a bound.';
  return section(
    'The path to collapse',
    pair(
      figure(pushoverChart(pushover), `Load against deflection, under ${row.load}.`),
      markup`<div>${figures}${paragraph(note, 'note')}</div>`,
    ),
  );
}

export function deadLoadSection(featured: Featured): Content {
  const [thrust, tilt] = ['thrust', 'tilt'].map((analysis) => drawable(featured.of(analysis)));
  const geometric = fixed(thrust?.row.geometric_factor, 2);
  return section(
    'Under its own weight',
    thrust &&
      figure(
        thrustDrawing(thrust.fields, { ...sizes.full, tallest: 240 }),
        `The limiting lines of thrust.${geometric ? ` The geometric factor of safety is ${geometric}.` : ''}`,
      ),
    tilt &&
      figure(
        collapseDrawing(tilt.fields, { ...sizes.full, tallest: 240 }),
        `Collapse under a horizontal acceleration of ${range(tilt.row.factor_lower, tilt.row.factor_upper, 2) ?? 0} g.`,
      ),
  );
}

export function surveySection(featured: Featured): Content {
  const study = featured.of('sensitivity');
  const rows = study?.fields.sensitivities;
  if (!study || !rows) return undefined;
  const change = (percent: number | null): string | undefined => withUnit(fixed(percent, 1), '%');
  const meaning =
    'The elasticity is the percentage change of the factor for each 1 % that the input grows. `dual` is read from the mechanism, and `difference` from solving again. These are estimates, not bounds.';
  return section(
    'What to survey',
    figure(sensitivityChart(study), `The effect of each input on the factor under ${study.row.load}, greatest first.`),
    table(rows, [
      wordsColumn('Input', (row) => code(row.input)),
      figureColumn('Value', (row) => significant(row.value ?? 0, 4)),
      figureColumn('Elasticity', (row) => fixed(row.elasticity, 2)),
      wordsColumn('Method', (row) => row.method),
      figureColumn('10 % less', (row) => change(row.change_down_percent)),
      figureColumn('10 % more', (row) => change(row.change_up_percent)),
      wordsColumn('The mechanism changes', ({ mechanism_down: down, mechanism_up: up }) =>
        [down && `less: ${inWords(down)}`, up && `more: ${inWords(up)}`].filter(Boolean).join('; '),
      ),
    ]),
    paragraph(prose(meaning), 'note'),
  );
}

export function repairSection(featured: Featured): Content {
  const rows = featured.assessment.results.filter(({ analysis, input }) => analysis === 'required' && input);
  const study = featured.of('required');
  return section(
    'What to repair',
    study &&
      rows.length > 0 &&
      pair(
        figure(requiredChart(study), `The values that were tried, under ${study.row.load}.`),
        markup`<div>${rows.map((row) => paragraph(markup`Under ${row.load}: <b>${requirementOf(row)}</b>.`))}${paragraph('A value that passes is proven by a checked lower bound, with every other input as it stands. One step less is not proven to pass.', 'note')}</div>`,
      ),
  );
}
