import type { Manifest } from '../../infra/store/records.js';
import { inScenario } from '../../model/bridge/scenario.js';
import type { Bridge } from '../../model/bridge.js';
import { isMeshed, type Model } from '../../model/model.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Assessment } from '../../model/verdict.js';
import { type Content, markup, prose } from '../markup.js';
import type { BridgeRow } from '../stored-results.js';
import { inPlainWords } from '../words.js';
import { analysisSections, elevationSection } from './behaviour.js';
import { certificatesSection } from './certificates.js';
import { equilibriumSection } from './equilibrium.js';
import { assumedIn, inputsSection, scenarioChanges } from './inputs.js';
import { loadsSection } from './loads.js';
import { nextSteps } from './next-steps.js';
import { page, paragraph, section } from './page.js';
import { provenanceSection } from './provenance.js';
import { ScenarioResults } from './scenario-results.js';
import { resultsTable, scenarioTable, verdictPanel } from './summary.js';
import { runningHeader, titleBlock } from './title-block.js';
import { remarkList, warningList } from './warnings.js';
import { limitsOf } from './wording.js';

export interface BridgePageData {
  readonly bridge: BridgeRow;
  /** The bridge as it stands comes first. */
  readonly assessments: readonly Assessment[];
  readonly jobs: ReadonlyMap<string | null, Fields>;
  readonly manifest: Manifest;
  /** Of the file that holds the bridge. */
  readonly sha256?: string;
  /** The files of the store for want of which it lacks drawings. */
  readonly damaged: readonly string[];
}

const whyUndrawn = (damaged: readonly string[]): string =>
  damaged.length > 0
    ? `Some drawings and tables are missing, since the store's ${damaged.join(', ')} cannot be read. Run \`extrados verify --repair\`, and then \`extrados run\`.`
    : 'Some jobs of this run have been pruned, so their drawings and tables are missing. `extrados run` solves them again.';

export function bridgePage({ bridge, assessments, jobs, manifest, sha256, damaged }: BridgePageData): string {
  const model: Model | undefined = bridge.model_json ? JSON.parse(bridge.model_json) : undefined;
  const built = model && !isMeshed(model) ? model : undefined;
  const [base, ...scenarios] = assessments.map((assessment) => new ScenarioResults(assessment, jobs));
  const title = bridge.name ?? bridge.bridge_id;
  const subtitle = [bridge.name && bridge.bridge_id, built && describe(built), model?.tags?.join(', ')];
  const body = [
    markup`<h1>${title}</h1>\n<p class="lead">${subtitle.filter(Boolean).join(' · ')}</p>\n`,
    titleBlock(bridge, manifest),
    [base, ...scenarios].some(({ lacksFields }) => lacksFields) && paragraph(prose(whyUndrawn(damaged)), 'note'),
    answer(base, built, assessments.slice(1), assumedIn(bridge, model)),
    section('Scenarios', scenarioTable(assessments)),
    elevationSection(base, model),
    inputsSection(bridge, model, base.deciding?.row.voussoirs),
    working(base, model),
    scenarios.map((scenario, k) => built && scenarioArticle(scenario, built, k + 1)),
    limitsSection(model),
    provenanceSection(bridge, assessments, manifest, sha256),
  ];
  return page({
    title,
    root: '../',
    manifest,
    head: runningHeader(
      bridge,
      manifest,
      assessments.slice(1).map(({ scenario }) => scenario),
    ),
    body,
  });
}

function describe({ spans }: Bridge): string {
  const shapes = [...new Set(spans.map(({ shape }) => shape.replace('_', '-')))].join(' and ');
  return spans.length === 1 ? `one ${shapes} span` : `${spans.length} ${shapes} spans`;
}

const answer = (
  scenario: ScenarioResults,
  bridge?: Bridge,
  others: readonly Assessment[] = [],
  assumed: string[] = [],
): Content => [
  verdictPanel(scenario.assessment, bridge),
  section('What to do next', nextSteps(scenario, others, assumed)),
  section(scenario.assessment.conclusion === 'invalid' ? 'Faults' : 'Warnings', warningList(scenario.assessment)),
];

const working = (scenario: ScenarioResults, model?: Model): Content => [
  loadsSection(scenario),
  section('Results', resultsTable(scenario.assessment), remarkList(scenario.assessment)),
  analysisSections(scenario),
  certificatesSection(scenario),
  equilibriumSection(scenario, model),
];

const limitsSection = (model?: Model): Content =>
  model &&
  section(
    'Limits of the method',
    markup`<ul>${limitsOf(model).map((limit) => markup`<li>${inPlainWords(limit)}</li>`)}</ul>`,
  );

function scenarioArticle(scenario: ScenarioResults, bridge: Bridge, number: number): Content {
  const name = scenario.assessment.scenario;
  const changed = inScenario(bridge, bridge.scenarios?.[name] ?? {}) as Bridge;
  return markup`<article id="scenario-${number}" style="page:scenario-${number}">
<h1>Scenario: ${name}</h1>
${scenarioChanges(bridge, changed)}${answer(scenario, changed)}${elevationSection(scenario, changed)}${working(scenario, changed)}
</article>\n`;
}
