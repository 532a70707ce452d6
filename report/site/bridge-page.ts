import type { Manifest } from '../../infra/store/records.js';
import { inScenario } from '../../model/bridge/scenario.js';
import type { Bridge } from '../../model/bridge.js';
import { isMeshed, type Model } from '../../model/model.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Assessment } from '../../model/verdict.js';
import type { BridgeRow } from '../cases.js';
import { type Content, markup, prose } from '../markup.js';
import {
  collapseSection,
  deadLoadSection,
  elevationFigure,
  pushoverSection,
  repairSection,
  serviceSection,
  surveySection,
} from './behaviour.js';
import {
  certificatesSection,
  factorsSection,
  inputsSection,
  jointsSection,
  limitsSection,
  provenanceSection,
  scenarioChanges,
} from './evidence.js';
import { Featured } from './featured.js';
import { page, paragraph, section } from './page.js';
import { resultsTable, scenarioTable, verdictPanel, warningList } from './summary.js';

export interface Dossier {
  readonly bridge: BridgeRow;
  /** The bridge as it stands comes first. */
  readonly assessments: readonly Assessment[];
  readonly jobs: ReadonlyMap<string | null, Fields>;
  readonly manifest: Manifest;
  /** Of the file that holds the bridge. */
  readonly sha256?: string;
}

const PRUNED =
  'Some jobs of this run have been pruned, so their drawings and tables are missing. `extrados run` solves them again.';

export function bridgePage({ bridge, assessments, jobs, manifest, sha256 }: Dossier): string {
  const model: Model | undefined = bridge.model_json ? JSON.parse(bridge.model_json) : undefined;
  const built = model && !isMeshed(model) ? model : undefined;
  const [base, ...scenarios] = assessments.map((assessment) => new Featured(assessment, jobs));
  const title = bridge.name ?? bridge.bridge_id;
  const subtitle = [bridge.name && bridge.bridge_id, built && describe(built), model?.tags?.join(', ')];
  const body = [
    markup`<h1>${title}</h1>\n<p class="lead">${subtitle.filter(Boolean).join(' · ')}</p>\n`,
    findings(base, model, scenarioTable(assessments)),
    inputsSection(bridge, model),
    checks(base),
    scenarios.map((featured, k) => built && scenarioArticle(featured, built, k + 1)),
    limitsSection(model),
    provenanceSection(bridge, assessments, manifest, sha256),
  ];
  return page({ title, root: '../', manifest, body });
}

function describe({ spans }: Bridge): string {
  const shapes = [...new Set(spans.map(({ shape }) => shape.replace('_', '-')))].join(' and ');
  return spans.length === 1 ? `one ${shapes} span` : `${spans.length} ${shapes} spans`;
}

const findings = (featured: Featured, model?: Model, scenarios?: Content): Content => [
  verdictPanel(featured.assessment),
  featured.pruned && paragraph(prose(PRUNED), 'note'),
  elevationFigure(featured, model),
  section(featured.assessment.conclusion === 'invalid' ? 'Faults' : 'Warnings', warningList(featured.assessment)),
  section('Results', resultsTable(featured.assessment), scenarios),
  [collapseSection, serviceSection, pushoverSection, deadLoadSection, surveySection, repairSection].map((part) =>
    part(featured),
  ),
];

const checks = (featured: Featured): Content =>
  [factorsSection, jointsSection, certificatesSection].map((part) => part(featured));

function scenarioArticle(featured: Featured, bridge: Bridge, number: number): Content {
  const { scenario } = featured.assessment;
  const changed = inScenario(bridge, bridge.scenarios?.[scenario] ?? {}) as Bridge;
  return markup`<article id="scenario-${number}">
<h1>Scenario: ${scenario}</h1>
${scenarioChanges(bridge, changed)}${findings(featured, changed)}${checks(featured)}
</article>\n`;
}
