import { coverAtCrown, type Site } from './levels.js';

// The dynamic factors that codes give as formulae.

export const impactFormulae = ['phi2', 'phi3', 'aashto', 'arema', 'irc'] as const;

export type ImpactFormula = (typeof impactFormulae)[number];

export type ImpactRule = number | ImpactFormula;

/** Those that were not found in a standard's own text. */
export const RECALLED_FORMULAE: readonly ImpactRule[] = ['aashto', 'arema', 'irc'];

interface Impact {
  readonly value: number;
  /** The formula with its numbers, for a checker. */
  readonly working: string;
}

const FOOT_M = 0.3048;

const shortestSpan = ({ spans }: Site): number => Math.min(...spans.map(({ span_m }) => span_m));

const shown = (value: number): number => Number(value.toPrecision(4));

/** The determinant length is twice the span of a filled arch, and half that of a bare one. */
function phi(scale: number, offset: number, most: number, site: Site): Impact {
  const length = (site.fill ? 2 : 0.5) * shortestSpan(site);
  const cover = coverAtCrown(site);
  const full = Math.min(most, Math.max(1, scale / Math.max(Math.sqrt(length) - 0.2, 0) + offset));
  const lessened = cover > 1 ? `, less (${shown(cover)} − 1) / 10 for the cover, down to 1` : '';
  return {
    value: Math.max(1, full - Math.max(0, cover - 1) / 10),
    working: `${scale} / (√${shown(length)} − 0.2) + ${offset}, within 1 to ${most}${lessened}`,
  };
}

const formulae: Record<ImpactFormula, (site: Site) => Impact> = {
  phi2: (site) => phi(1.44, 0.82, 1.67, site),
  phi3: (site) => phi(2.16, 0.73, 2, site),
  aashto: (site) => {
    const cover = coverAtCrown(site) / FOOT_M;
    return {
      value: 1 + 0.33 * Math.max(0, 1 - 0.125 * cover),
      working: `1 + 0.33 (1 − 0.125 × ${shown(cover)} ft of cover), at least 1`,
    };
  },
  arema: (site) => {
    const span = shortestSpan(site) / FOOT_M;
    return {
      value: 1 + Math.min(0.6, Math.max(0.2, 2.25 / Math.sqrt(span))),
      working: `1 + 2.25 / √(${shown(span)} ft), within 1.2 to 1.6`,
    };
  },
  irc: (site) => {
    const span = shortestSpan(site);
    return { value: 1 + Math.min(0.5, 4.5 / (6 + span)), working: `1 + 4.5 / (6 + ${shown(span)}), at most 1.5` };
  },
};

/** The greatest that any of the rules gives for a bridge. */
export function impactOf(rules: readonly ImpactRule[], site: Site): Impact {
  const impacts = rules.map((rule): Impact => {
    if (typeof rule === 'number') return { value: rule, working: String(rule) };
    const { value, working } = formulae[rule](site);
    return { value, working: `${rule} = ${working}` };
  });
  const workings = impacts.map(({ working }) => working).join('; and ');
  return {
    value: Math.max(...impacts.map(({ value }) => value)),
    working: impacts.length > 1 ? `the greatest of ${workings}` : workings,
  };
}
