import { collapseDrawing } from '../drawing/collapse.js';
import { canDraw } from '../drawing/scene.js';
import { inWords, range } from '../figures.js';
import type { Content } from '../markup.js';
import type { Presentation } from '../presentation.js';
import { figure, fitted, withUnit } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';

export const tilt: Presentation = {
  finding: (row) => [withUnit(range(row.factor_lower, row.factor_upper, 2), 'g'), inWords(row.mode)],
  columns: [],
  section: { title: 'Under its own weight', content },
  picture: collapseDrawing,
  factorUnit: 'g',
};

function content({ row, fields }: ResultWithFields): Content {
  if (!canDraw(fields)) return undefined;
  return figure(
    fitted((size) => collapseDrawing(fields, size), 240),
    `Collapse under a horizontal acceleration of ${range(row.factor_lower, row.factor_upper, 2) ?? 0} g.`,
  );
}
