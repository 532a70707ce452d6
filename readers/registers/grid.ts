import type { Problem } from '../entry.js';
import { positionKeys } from '../values/position.js';
import { type DecimalMarks, readQuantity } from '../values/quantity.js';
import type { RawMapping, RawText } from '../values/raw.js';
import { quoted } from '../values/spelling.js';
import { easting, northing } from './columns/column-names.js';
import type { Rows } from './rows.js';

/** From the EPSG dataset, as PROJ 9.5 gives it. proj4 itself knows WGS 84, its UTM zones and the web's Mercator. */
const nationalGrids: Readonly<Record<string, string>> = {
  27700:
    '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy ' +
    '+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  29903:
    '+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=1.000035 +x_0=200000 +y_0=250000 +a=6377340.189 +rf=299.3249646 ' +
    '+towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15',
  2157: '+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000 +ellps=GRS80',
  2154: '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80',
  2056:
    '+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel ' +
    '+towgs84=674.374,15.056,405.346',
};

/** Rough bounds in km, west, east, south and north. Beyond them the two are swapped, cut short or in another grid. */
const extents: readonly [RegExp, number[]][] = [
  [/^27700$/, [5, 700, 3, 1300]],
  [/^29903$/, [5, 400, 5, 500]],
  [/^2157$/, [400, 800, 500, 1000]],
  [/^2154$/, [50, 1350, 6000, 7200]],
  [/^2056$/, [2450, 2870, 1050, 1320]],
  [/^(32[67]|258)\d\d$/, [-200, 1200, 0, 10_000]],
];

/** Decimal places of a degree: about a tenth of a metre. */
const DECIMALS = 6;

/** From an easting and a northing to a longitude and a latitude; undefined off the grid. */
type Projection = (point: number[]) => number[] | undefined;

const epsgCode = (grid: string): string | undefined =>
  /^(?:.*EPSG:[\d.]*?:?)?(\d+)$/i.exec(grid.replace(/^(british national grid|bng|osgb ?36)$/i, '27700'))?.[1];

function definitionOf(grid: string): string {
  const code = epsgCode(grid);
  if (!code) return grid;
  const etrsZone = /^258(2[89]|3[0-7])$/.exec(code)?.[1];
  return nationalGrids[code] ?? (etrsZone ? `+proj=utm +zone=${etrsZone} +ellps=GRS80` : `EPSG:${code}`);
}

/** Undefined if the grid is not known. */
async function projectionOf(grid: string): Promise<Projection | undefined> {
  const { default: proj4 } = await import('proj4');
  try {
    const converter = proj4(definitionOf(grid), 'WGS84');
    const extent = extents.find(([codes]) => codes.test(epsgCode(grid) ?? ''))?.[1];
    const isWithin = (metres: number, axis: number): boolean =>
      !extent || (metres >= 1000 * extent[2 * axis] && metres <= 1000 * extent[2 * axis + 1]);
    return (point) => (point.every(isWithin) ? converter.forward(point) : undefined);
  } catch {
    return undefined;
  }
}

/** Gives a bridge the position of its easting and northing, unless it has a latitude. What fails is only a note. */
export type PlaceOnMap = (bridge: RawMapping, own: number[], notes: Problem[]) => void;

export async function gridPositions(
  rows: Rows,
  grid: string | undefined,
  marks: DecimalMarks,
): Promise<PlaceOnMap | undefined> {
  const [east, north] = [rows.columnOf(easting), rows.columnOf(northing)];
  if (!grid || !east || !north) return undefined;
  const projection = await projectionOf(grid);
  const message = projection
    ? 'The easting and northing cannot be read, so the bridge is assessed without a position. Give each as a number that lies on the grid.'
    : `The grid ${quoted(grid)} is not known, so the bridge is assessed without a position. Give its PROJ or WKT definition.`;
  const numberIn = ({ number, text }: RawText): number => {
    const quantity = number === undefined ? readQuantity(text, marks) : { amount: number };
    return typeof quantity === 'string' ? Number.NaN : quantity.amount;
  };
  return (bridge, own, notes) => {
    const row = own.find((candidate) => !rows.isBlank(candidate, east) || !rows.isBlank(candidate, north));
    const latitude = bridge.fields.get('latitude_deg');
    if (row === undefined || (latitude && !('gap' in latitude))) return;
    const point = [east, north].map((column) => numberIn(rows.cell(row, column)));
    const locate = rows.locate(row, east);
    // Registers put 0, 0 where they have no position.
    const degrees = point.every(Number.isFinite) && point.some(Boolean) ? projection?.(point) : undefined;
    if (!degrees?.every(Number.isFinite)) {
      notes.push({ ...locate(), message });
      return;
    }
    for (const [k, key] of positionKeys.entries())
      bridge.fields.set(key, { locate, text: degrees[1 - k].toFixed(DECIMALS) });
  };
}
