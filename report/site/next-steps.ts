import { type Assessment, decidingOf, isWorse } from '../../model/verdict.js';
import { requirementOf } from '../analyses/required.js';
import { limitOf } from '../limit.js';
import { type Content, markup, prose } from '../markup.js';
import { phraseOf } from '../words.js';
import { looks } from './portfolio-row.js';
import { restrictions } from './restrictions.js';
import type { ScenarioResults } from './scenario-results.js';
import { recalledIn } from './warnings.js';

type Step = Content;

/** What follows from a verdict. `assumed` are the paths of the values that are marked so. */
export function nextSteps(
  scenario: ScenarioResults,
  others: readonly Assessment[],
  assumed: readonly string[],
): Content {
  const { assessment } = scenario;
  // The same default in every span is one thing to survey.
  const toConfirm = new Set(assumed.map((path) => phraseOf(path.replace(/\.\d+/g, ''))));
  const steps: Step[] = [
    assessment.scenario !== 'base' &&
      'These steps hold only in this scenario. For the bridge as it stands, see the first page.',
    ...decision(scenario),
    decidingOf(assessment.results).length > 1 &&
      'Each load was assessed alone. If two of them can be on it at once, that is not covered.',
    ...others.map((other) => ofScenario(other, assessment)),
    ...(assessment.conclusion === 'pass' ? [] : studies(assessment)),
    toConfirm.size > 0 && `Confirm what was assumed: ${[...toConfirm].join('; ')}.`,
    recalledIn(assessment).length > 0 && 'Check the recalled values, below, against the standard.',
  ].filter(Boolean);
  return steps.length > 0 && markup`<ol>${steps.map((step) => markup`<li>${step}</li>`)}</ol>\n`;
}

function decision(scenario: ScenarioResults): Step[] {
  const { conclusion, governing, doubts, rating } = scenario.assessment;
  if (conclusion === 'invalid') return ['Correct the faults below, and run again.'];
  if (conclusion === 'unsolved') return ['Remove the cause that is given above, and run again.'];
  if (conclusion === 'unrated')
    return [prose('For a verdict, add `ring` or `arch_fill` to its analyses, or `collapse` for a mesh.')];
  if (conclusion === 'pass') {
    const limit = limitOf(rating);
    return [
      `The loads that were assessed pass. No other load is covered${limit ? `, and no level above ${limit}` : ''}.`,
    ];
  }
  if (governing.status === 'dead_load_unstable')
    return [
      'The model cannot carry its own weight, so consider closing it. Inspect the structure at once, and check the survey against it.',
    ];
  if (conclusion === 'fail') return restrictions(scenario);
  return [
    doubts.length > 0
      ? 'Settle each doubt above, or look into it and record a reason for accepting it.'
      : 'Run again with a smaller gap between the bounds, or as the reason above says.',
    ['Until then it has not passed.', ...restrictions(scenario)].join(' '),
  ];
}

function ofScenario(other: Assessment, base: Assessment): Step {
  const limit = limitOf(other.rating);
  const outcome = `${looks[other.conclusion].label.toLowerCase()}${limit ? ` (limit: ${limit})` : ''}`;
  if (isWorse(other, base)) return `Rule out the scenario “${other.scenario}”, in which it is worse: ${outcome}.`;
  return isWorse(base, other) && `Consider the scenario “${other.scenario}”, in which it is better: ${outcome}.`;
}

function studies({ results, conclusion, governing }: Assessment): Step[] {
  const of = (analysis: string) => results.filter((row) => row.analysis === analysis && row.input);
  const { input } = of('sensitivity').find(({ load }) => load === governing.load) ?? {};
  const isWeak = conclusion === 'fail' && governing.status === 'ok' && governing.analysis !== 'collapse';
  const studied = results.some(({ analysis }) => analysis === 'sensitivity' || analysis === 'required');
  return [
    input && `Survey the ${phraseOf(input)} first: it matters most.`,
    ...of('required').map((row) => `Under ${row.load}, ${requirementOf(row)}.`),
    isWeak &&
      !studied &&
      prose('To learn what to survey and what to repair, add `sensitivity` and `required` to its analyses.'),
  ];
}
