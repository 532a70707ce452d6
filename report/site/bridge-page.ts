import type { Manifest } from '../../infra/store/records.js';
import { inScenario } from '../../model/bridge/scenario.js';
import type { Bridge } from '../../model/bridge.js';
import { isMeshed, type Model } from '../../model/model.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Assessment } from '../../model/verdict.js';
import { type Content, markup, prose } from '../markup.js';
import type { BridgeRow } from '../stored-results.js';
import { analysisSections, elevationFigure } from './behaviour.js';
import {
  certificatesSection,
  factorsSection,
  inputsSection,
  jointsSection,
  limitsSection,
  provenanceSection,
  scenarioChanges,
} from './evidence.js';
import { page, paragraph, section } from './page.js';
import { ScenarioResults } from './scenario-results.js';
import { resultsTable, scenarioTable, verdictPanel, warningList } from './summary.js';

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
    [base, ...scenarios].some(({ lacksFields }) => lacksFields) && paragraph(prose(whyUndrawn(damaged)), 'note'),
    findings(base, model, scenarioTable(assessments)),
    inputsSection(bridge, model),
    checks(base),
    scenarios.map((scenario, k) => built && scenarioArticle(scenario, built, k + 1)),
    limitsSection(model),
    provenanceSection(bridge, assessments, manifest, sha256),
  ];
  return page({ title, root: '../', manifest, body });
}

function describe({ spans }: Bridge): string {
  const shapes = [...new Set(spans.map(({ shape }) => shape.replace('_', '-')))].join(' and ');
  return spans.length === 1 ? `one ${shapes} span` : `${spans.length} ${shapes} spans`;
}

const findings = (scenario: ScenarioResults, model?: Model, scenarios?: Content): Content => [
  verdictPanel(scenario.assessment),
  elevationFigure(scenario, model),
  section(scenario.assessment.conclusion === 'invalid' ? 'Faults' : 'Warnings', warningList(scenario.assessment)),
  section('Results', resultsTable(scenario.assessment), scenarios),
  analysisSections(scenario),
];

const checks = (scenario: ScenarioResults): Content =>
  [factorsSection, jointsSection, certificatesSection].map((part) => part(scenario));

function scenarioArticle(scenario: ScenarioResults, bridge: Bridge, number: number): Content {
  const name = scenario.assessment.scenario;
  const changed = inScenario(bridge, bridge.scenarios?.[name] ?? {}) as Bridge;
  return markup`<article id="scenario-${number}">
<h1>Scenario: ${name}</h1>
${scenarioChanges(bridge, changed)}${findings(scenario, changed)}${checks(scenario)}
</article>\n`;
}
