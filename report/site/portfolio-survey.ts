import { fixed, inWords, range } from '../figures.js';
import { type Content, markup, prose } from '../markup.js';
import { type SurveyNeed, surveyRule } from '../survey.js';
import { paragraph, section } from './page.js';
import { badge, bridgeLink, type PortfolioRow } from './portfolio-row.js';

const MOST_LISTED = 10;

const withUnitsJoined = (text: string): string => text.replace(/(?<=\d) %/g, '\u00a0%');

/** `needs` are the most urgent first. */
export function surveySection(needs: readonly SurveyNeed[], rows: readonly PortfolioRow[]): Content {
  const lines = needs.slice(0, MOST_LISTED).flatMap(({ bridge_id, crosses, measure, evidence }, k) => {
    const row = rows.find(({ id }) => id === bridge_id);
    if (!row) return [];
    const doubts = row.doubts && markup`<small>In doubt: ${inWords(row.doubts)}</small>`;
    const said = withUnitsJoined(evidence);
    return markup`<tr><td class="n">${k + 1}</td><td>${bridgeLink(row)}</td><td>${badge(row.conclusion)}<small>${range(row.lower, row.upper, 2)}</small>${doubts}</td><td data-label="Measure (now assumed)">${measure.join('; ')}</td><td>${crosses ? markup`<b>${said}</b>` : said}</td></tr>\n`;
  });
  const rest = `These are the first ${MOST_LISTED} of ${fixed(needs.length, 0)}. \`extrados export xlsx\` ranks them all.`;
  return section(
    'What to survey first',
    needs.length > 0 && [
      paragraph(prose(withUnitsJoined(surveyRule)), 'note'),
      markup`<table id="survey"><thead><tr><th class="n">Rank</th><th>Bridge</th><th>Verdict, rating</th><th>Measure (now assumed)</th><th>Evidence</th></tr></thead>\n<tbody>${lines}</tbody></table>\n`,
      needs.length > MOST_LISTED && paragraph(prose(rest), 'note'),
    ],
  );
}
