import { named, numberColumn, type Presentation } from '../presentation.js';

export const mexe: Presentation = {
  finding: (row) => [
    named('provisional axle', row.mexe_provisional_t, 1, 't'),
    named('modified', row.mexe_axle_t, 1, 't'),
  ],
  columns: [numberColumn('Axle t', (row) => row.mexe_axle_t?.toFixed(1))],
};
