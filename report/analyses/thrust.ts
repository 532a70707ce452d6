import { canDraw } from '../drawing/scene.js';
import { thrustDrawing } from '../drawing/service.js';
import { bounds, fixed } from '../figures.js';
import type { Content } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { figure, fitted } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';

export const thrust: Presentation = {
  finding: (row) => [
    named('least', row.thrust_min_kN, 0, 'kN'),
    named('greatest', row.thrust_max_kN, 0, 'kN'),
    named('geometric factor', row.geometric_factor, 2),
  ],
  columns: [
    numberColumn('Thrust kN', (row) => bounds(row.thrust_min_kN, row.thrust_max_kN, 1)),
    numberColumn('Geometric', (row) => row.geometric_factor?.toFixed(2)),
  ],
  section: { title: 'Under its own weight', content },
};

function content({ row, fields }: ResultWithFields): Content {
  if (!canDraw(fields)) return undefined;
  const geometric = fixed(row.geometric_factor, 2);
  return figure(
    fitted((size) => thrustDrawing(fields, size), 240),
    `The limiting lines of thrust.${geometric ? ` The geometric factor of safety is ${geometric}.` : ''}`,
  );
}
