import type { Manifest } from '../../infra/store/records.js';
import type { Assessment } from '../../model/verdict.js';
import { type Content, markup } from '../markup.js';
import type { BridgeRow } from '../stored-results.js';
import { analysisName, capitalised } from '../words.js';
import { code, dateOf, facts, figureColumn, section, table, wordsColumn } from './page.js';

export function provenanceSection(
  bridge: BridgeRow,
  assessments: readonly Assessment[],
  { run_id, started_at, versions }: Manifest,
  sha256?: string,
): Content {
  const jobs = assessments.flatMap(({ results }) => results).filter(({ job_key }) => job_key);
  return section(
    'Versions and hashes',
    facts('lines', [
      ['Run', `${run_id}, ${dateOf(started_at)}`],
      ['Software', `Extrados ${versions.extrados} on Node.js ${versions.node}`],
      ['Input', [bridge.file, bridge.place].filter(Boolean).join(', ')],
      ['Its SHA-256', sha256 && markup`<span class="hash">${sha256}</span>`],
    ]),
    table(
      jobs,
      [
        wordsColumn('Analysis', ({ analysis }) => capitalised(analysisName(analysis))),
        wordsColumn('In the input', ({ analysis }) => code(analysis)),
        figureColumn('Revision', ({ analysis }) => versions.revisions[analysis ?? '']),
        wordsColumn('Scenario', ({ scenario }) => assessments.length > 1 && scenario),
        wordsColumn('Load', ({ load }) => load),
        wordsColumn(
          'Job key: the SHA-256 of all that it read',
          ({ job_key }) => markup`<span class="hash">${job_key}</span>`,
        ),
      ],
      { dense: true },
    ),
  );
}
