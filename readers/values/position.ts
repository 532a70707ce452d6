import { plainForms } from './spelling.js';

/** The fields of a position: the greatest size of each, and the letters of its positive and negative hemispheres. */
const axes = {
  latitude_deg: { most: 90, letters: 'NS' },
  longitude_deg: { most: 180, letters: 'EW' },
};

export type Axis = keyof typeof axes;

export const positionKeys = Object.keys(axes) as Axis[];

export const isPositionKey = (key: unknown): key is Axis => key === 'latitude_deg' || key === 'longitude_deg';

const number = String.raw`(\d*[.,]?\d+(?:E[-+]\d+)?)`;
const angle = new RegExp(`^([NSEW]?) ?([-+]?)${number}(?: ${number})?(?: ${number})? ?([NSEW]?)$`);

/** Reads `-1.5`, `1,5 W`, `53°12'30"N` or `N 53 12.5` as degrees. Undefined if it is none of these, or is off the globe. */
export function readDegrees(text: string, axis: Axis): number | undefined {
  const spaced = plainForms(text.slice(0, 60))
    .toUpperCase()
    .replace(/[−–]/, '-')
    .replace(/(NORTH|SOUTH|EAST|WEST)/, (word) => word[0])
    .replace(/(DEG(REES)?|[°'"’”′″:\s])+/g, ' ');
  const [, before, sign, degrees, minutes, seconds, after] = angle.exec(spaced.trim()) ?? [];
  if (!degrees) return undefined;
  const { most, letters } = axes[axis];
  const letter = before + after;
  if (letter && (letter.length > 1 || sign || !letters.includes(letter))) return undefined;
  const parts = [degrees, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(',', '.')));
  if (!parts.slice(0, -1).every(Number.isInteger) || parts.slice(1).some((part) => part >= 60)) return undefined;
  const size = parts.reduce((sum, part, k) => sum + part / 60 ** k, 0);
  if (!(size <= most)) return undefined;
  // Adding 0 turns -0 into 0.
  return (sign === '-' || letter === letters[1] ? -size : size) + 0;
}

export const unreadPosition =
  'The position cannot be read, so the bridge is assessed without one. Write degrees as -1.5, 1.5 W or 1°30\'00"W.';
