import { inBatches } from '../../infra/batches.js';
import type { Schedule } from './schedule.js';

const FEATURES_AT_ONCE = 1000;

/** The schedule as RFC 7946 has it, piece by piece, with a feature to a line. A bridge with no position has a null geometry. */
export async function* geojsonOf({ bridges, asTheyStand: { columns, rows } }: Schedule): AsyncGenerator<string> {
  yield '{"type":"FeatureCollection","features":[';
  for (const batch of inBatches([...bridges.entries()], FEATURES_AT_ONCE)) {
    const lines = batch.map(([k, { bridge_id, longitude_deg, latitude_deg }]) => {
      const coordinates = [longitude_deg, latitude_deg];
      const feature = {
        type: 'Feature',
        id: bridge_id,
        geometry: coordinates.includes(null) ? null : { type: 'Point', coordinates },
        properties: Object.fromEntries(columns.map(([name], column) => [name, rows[k][column]])),
      };
      return `${k > 0 ? ',' : ''}\n${JSON.stringify(feature)}`;
    });
    yield lines.join('');
  }
  yield '\n]}\n';
}
