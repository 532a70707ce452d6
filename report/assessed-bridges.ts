import { inBatches } from '../infra/batches.js';
import { literal } from '../infra/sql.js';
import type { ResultRow } from '../model/tables/results.js';
import { type Assessment, assessmentsOf } from '../model/verdict.js';
import type { Database } from './sql/database.js';
import { type BridgeRow, groupBy } from './stored-results.js';

export interface AssessedBridge {
  readonly bridge: BridgeRow;
  /** The bridge as it stands comes first. */
  readonly assessments: readonly Assessment[];
}

/** The results of a whole portfolio would take gigabytes as objects. */
const BRIDGES_AT_ONCE = 2000;

/** The bridges with their verdicts, `size` at a time. An older store's `ratings` lacks columns, so they come from `results`. */
export async function* assessedBridges(
  database: Database,
  bridges: readonly BridgeRow[],
  size: number,
): AsyncGenerator<AssessedBridge[]> {
  const isScenario = ({ scenario }: Assessment): number => Number(scenario !== 'base');
  for (const some of inBatches(bridges, BRIDGES_AT_ONCE)) {
    const ids = some.map(({ bridge_id }) => literal(bridge_id));
    const results = groupBy(
      await database.rows<ResultRow>(`SELECT * EXCLUDE (run_id) FROM results WHERE bridge_id IN (${ids})`),
      ({ bridge_id }) => bridge_id,
    );
    const assessed = some.map((bridge) => ({
      bridge,
      assessments: assessmentsOf(results.get(bridge.bridge_id) ?? [], bridge.name).sort(
        (a, b) => isScenario(a) - isScenario(b),
      ),
    }));
    yield* inBatches(assessed, size);
  }
}
