import { integer, number, text } from '../table.js';
import { ratingsTable } from './ratings.js';
import { resultsTable } from './results.js';

const bridgeId = text('The id of the bridge.');

/** Every table that a run publishes. Its folder adds `run_id` to each. */
export const runTables = {
  results: resultsTable,
  ratings: ratingsTable,
  bridges: {
    meaning: 'Each bridge as it was read, valid or not.',
    columns: {
      bridge_id: bridgeId,
      name: text('Its name.'),
      tags_json: text('Its tags, as a JSON list.'),
      latitude_deg: number('Latitude.'),
      longitude_deg: number('Longitude.'),
      file: text('The file that holds it, below the input folder; for a run of a part, below that of the whole.'),
      place: text('The sheet and row, in a register.'),
      assumed_json: text('The dotted paths of the values that came from a default, as a JSON list.'),
      attributes_json: text("The register's other columns, as a JSON object."),
      model_json: text('The model that was assessed, with its defaults and shared files filled in; null if invalid.'),
      problems: text('Why it is invalid, one problem a line; null if it is valid.'),
      client: text('The client, from the `title_block` of its portfolio file.'),
      job: text('The name or number of the job, from there too.'),
      prepared: text('Who prepared the assessment.'),
      checked: text('Who checked it.'),
    },
  },
  assumed: {
    meaning: 'Each value that came from a default.',
    columns: { bridge_id: bridgeId, field: text('The dotted path of the value in the model.') },
  },
  attributes: {
    meaning: "Each filled cell of a register's other columns.",
    columns: { bridge_id: bridgeId, name: text('The heading of the column.'), value: text('The cell, as text.') },
  },
  inputs: {
    meaning: 'Each file that was read.',
    columns: {
      file: text('Its path below the input folder.'),
      size_bytes: integer('Its size.'),
      sha256: text('The hash of the bytes that were read.'),
    },
  },
  runs: {
    meaning: 'One row for each run.',
    columns: {
      started_at: text('When planning began, in ISO 8601 and UTC.'),
      finished_at: text('When the results were published.'),
      engine: text('`embedded` or `temporal`.'),
      inputs_json: text('The inputs, as a JSON list.'),
      portfolio: text('The name of its portfolio, or else the root folder.'),
      extrados_version: text('The version that published it.'),
      bridges: integer('Bridges, valid or not.'),
      bridges_invalid: integer('Bridges that could not be read.'),
      jobs: integer('Distinct jobs.'),
      jobs_computed: integer('Jobs that were solved.'),
      jobs_reused: integer('Jobs that were in the store already.'),
      jobs_failed: integer('Jobs that crashed or passed a limit.'),
      wall_s: number('Time from start to finish.'),
      solve_s: number('Time in the solver, summed over the threads.'),
    },
  },
} as const;

export type RunTableName = keyof typeof runTables;
