import { modeDrawing } from '../drawing/mode-shape.js';
import { sizes } from '../drawing/scene.js';
import { fixed } from '../figures.js';
import type { Content } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { figure, figureColumn, pair, paragraph, table } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';

/** The modes that are drawn, two to a row. */
const DRAWN = [
  [1, 2],
  [3, 4],
];

const NOTE =
  'Small, undamped vibrations in the plane of the arch, with the cracks that the bridge has under dead load. ' +
  'A survey will also find modes that twist or sway the bridge across its width. Frequencies say nothing of strength.';

export const frequencies: Presentation = {
  finding: (row) => [named('first frequency', row.first_frequency_Hz, 2, 'Hz')],
  columns: [numberColumn('First Hz', (row) => row.first_frequency_Hz?.toFixed(2))],
  section: { title: 'Natural frequencies', content },
  picture: modeDrawing,
};

function content({ fields }: ResultWithFields): Content {
  const modes = fields.vibration_modes;
  if (!modes) return undefined;
  const drawn = (mode: number): Content =>
    mode <= modes.length && figure(modeDrawing(fields, sizes.half, mode), `The masonry in mode ${mode}, magnified.`);
  return [
    table(modes, [
      figureColumn('Mode', (mode) => mode.mode_number),
      figureColumn('Frequency, Hz', (mode) => fixed(mode.frequency_Hz, 2)),
      figureColumn('Period, s', (mode) => fixed(mode.period_s, 4)),
      figureColumn('Horizontal mass, %', (mode) => fixed(mode.mass_x_percent, 0)),
      figureColumn('Vertical mass, %', (mode) => fixed(mode.mass_y_percent, 0)),
      figureColumn('Energy in the masonry, %', (mode) => fixed(mode.masonry_energy_percent, 0)),
      figureColumn('Residual', (mode) => mode.residual?.toExponential(0)),
    ]),
    DRAWN.map(([left, right]) => pair(drawn(left), drawn(right))),
    paragraph(NOTE, 'note'),
  ];
}
