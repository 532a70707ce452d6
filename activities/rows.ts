import type { AnyRow } from '../infra/parquet.js';
import type { InputFile, Manifest, PublishedFinding } from '../infra/store/records.js';
import { inputDoubtsOf } from '../model/input-doubts.js';
import type { RowOf } from '../model/table.js';
import { type ResultRow, resultRow } from '../model/tables/results.js';
import type { RunTableName, runTables } from '../model/tables/run.js';
import { assessmentsOf } from '../model/verdict.js';
import { type Entry, problemLine } from '../readers/entry.js';

type RunRow<Name extends RunTableName> = RowOf<(typeof runTables)[Name]>;

const problemLines = ({ problems }: Entry): string => problems.map(problemLine).join('\n');

/** A bridge that cannot be read still has a row, so that it never drops out of the counts. */
export const invalidFinding = (entry: Entry): PublishedFinding => ({
  label: { bridge_id: entry.id, scenario: 'base', load: null, analysis: null },
  key: null,
  finding: { status: 'invalid', message: problemLines(entry) },
});

/** The findings of a valid bridge's jobs, with the doubts that its input raises or accepts. */
export function withInputDoubts({ model, doubts }: Entry, findings: readonly PublishedFinding[]): PublishedFinding[] {
  const byScenario = model && inputDoubtsOf(model, doubts);
  return findings.map((found) => ({ ...found, ofInput: byScenario?.get(found.label.scenario) }));
}

export const rowOf = ({ label, finding, key, ofInput }: PublishedFinding): ResultRow =>
  resultRow(label, finding, key, ofInput);

export const ratingsOf = (entry: Entry, results: readonly ResultRow[]): RunRow<'ratings'>[] =>
  assessmentsOf(results, bridgeName(entry)).map(({ rating }) => rating);

const bridgeName = (entry: Entry): string | null => entry.model?.name ?? entry.name ?? null;

/** The rows that one bridge gives to each table that has any. */
export function rowsOfBridge(entry: Entry, results: ResultRow[]): Partial<Record<RunTableName, AnyRow[]>> {
  const bridge_id = entry.id;
  return {
    results,
    ratings: ratingsOf(entry, results),
    bridges: [bridgeRow(entry)],
    assumed: entry.assumed.map((field): RunRow<'assumed'> => ({ bridge_id, field })),
    attributes: Object.entries(entry.attributes).map(
      ([name, value]): RunRow<'attributes'> => ({ bridge_id, name, value }),
    ),
  };
}

function bridgeRow(entry: Entry): RunRow<'bridges'> {
  const { model, titleBlock } = entry;
  return {
    bridge_id: entry.id,
    name: bridgeName(entry),
    tags_json: JSON.stringify(model?.tags ?? []),
    latitude_deg: (model ?? entry).latitude_deg ?? null,
    longitude_deg: (model ?? entry).longitude_deg ?? null,
    file: entry.file,
    place: entry.where || null,
    assumed_json: JSON.stringify(entry.assumed),
    attributes_json: JSON.stringify(entry.attributes),
    model_json: model ? JSON.stringify(model) : null,
    problems: problemLines(entry) || null,
    client: titleBlock?.client ?? null,
    job: titleBlock?.job ?? null,
    prepared: titleBlock?.prepared ?? null,
    checked: titleBlock?.checked ?? null,
  };
}

/** Several inputs may share a file above them, which is listed once. */
export function inputRows(files: readonly InputFile[]): RunRow<'inputs'>[] {
  const read = new Map(files.filter(({ sha256 }) => sha256).map((input) => [input.file + input.sha256, input]));
  return [...read.values()].map(({ file, size, sha256 }) => ({ file, size_bytes: size, sha256 }));
}

export const runRow = (manifest: Manifest): RunRow<'runs'> => ({
  started_at: manifest.started_at,
  finished_at: manifest.finished_at,
  engine: manifest.engine,
  inputs_json: JSON.stringify(manifest.inputs),
  portfolio: manifest.portfolio ?? null,
  extrados_version: manifest.versions.extrados,
  bridges: manifest.bridges.total,
  bridges_invalid: manifest.bridges.invalid,
  jobs: manifest.jobs.total,
  jobs_computed: manifest.jobs.computed,
  jobs_reused: manifest.jobs.reused,
  jobs_failed: manifest.jobs.failed,
  wall_s: (Date.parse(manifest.finished_at) - Date.parse(manifest.started_at)) / 1000,
  solve_s: manifest.timings.solve_s,
});
