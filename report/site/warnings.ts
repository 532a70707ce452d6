import type { ResultRow } from '../../model/tables/results.js';
import { type Assessment, decidingOf } from '../../model/verdict.js';
import { type Content, markup, prose } from '../markup.js';
import { groupBy } from '../stored-results.js';
import { analysisName, capitalised, inPlainWords, nameOf } from '../words.js';
import { paragraph } from './page.js';

const RECALLED = /Check these recalled [^:]*: (.*)\.$/;

const linesOf = (text?: string | null): string[] => text?.split('\n') ?? [];

const saidBy = (row: ResultRow, { governing }: Assessment): string[] => [
  ...(row === governing && row.analysis !== null ? [] : linesOf(row.message)),
  ...linesOf(row.warnings),
];

function ofVerdict(assessment: Assessment): string[] {
  const { rating, governing, results } = assessment;
  const rows = [governing, ...decidingOf(results)];
  return [...new Set([...linesOf(rating.warnings), ...rows.flatMap((row) => saidBy(row, assessment))])];
}

const AT_LEVEL = /^At ([^:]{1,60}): (.*)$/;

/** The warnings that bear on a verdict, each once. Every page lists or counts these. Recalled values are not among them. */
export function warningsIn(assessment: Assessment): string[] {
  const lines = ofVerdict(assessment).filter((line) => !RECALLED.test(line));
  const alike = groupBy(lines, (line) => line.replace(AT_LEVEL, 'At: $2'));
  return [...alike.values()].map((same) =>
    same[0].replace(
      AT_LEVEL,
      (_, __, said) => `At ${same.map((line) => AT_LEVEL.exec(line)?.[1]).join(' and ')}: ${said}`,
    ),
  );
}

/** The values behind a verdict that have not been checked against their standard. */
export const recalledIn = (assessment: Assessment): string[] => [
  ...new Set(ofVerdict(assessment).flatMap((line) => RECALLED.exec(line)?.[1].split(', ').map(nameOf) ?? [])),
];

/** Faults in an input keep its keys, since that is where they are mended. */
const worded = ({ conclusion }: Assessment, message: string): string =>
  conclusion === 'invalid' ? message : inPlainWords(message);

export const messageIn = (assessment: Assessment, message: string): Content => prose(worded(assessment, message));

function recalledLine(assessment: Assessment): string[] {
  const recalled = recalledIn(assessment);
  return recalled.length > 0 ? [`Recalled, and still to be checked against the standard: ${recalled.join('; ')}.`] : [];
}

/** Those of the first page, as text. */
export const warningLines = (assessment: Assessment): string[] => [
  ...warningsIn(assessment).map((line) => worded(assessment, line)),
  ...recalledLine(assessment),
];

export function warningList(assessment: Assessment): Content {
  const items = warningsIn(assessment).map((line) => markup`<li>${messageIn(assessment, line)}</li>\n`);
  return [
    items.length > 0 && markup`<ol class="warnings">${items}</ol>\n`,
    recalledLine(assessment).map((line) => paragraph(line, 'note')),
  ];
}

/** What the other analyses say of their own results. */
export function remarkList(assessment: Assessment): Content {
  const known = new Set(ofVerdict(assessment));
  const said = assessment.results
    .flatMap((row) => saidBy(row, assessment).map((line) => ({ line, row })))
    .filter(({ line }) => !known.has(line) && !RECALLED.test(line));
  const hasLoads = new Set(assessment.results.flatMap(({ load }) => load ?? [])).size > 1;
  const items = [...groupBy(said, ({ line }) => line)].map(([line, own]) => {
    const sources = own.flatMap(({ row }) => [analysisName(row.analysis), (hasLoads && row.load) || []].flat());
    return markup`<li><b>${capitalised([...new Set(sources)].join(', '))}:</b> ${messageIn(assessment, line)}</li>\n`;
  });
  return items.length > 0 && markup`<ul class="note">${items}</ul>\n`;
}
