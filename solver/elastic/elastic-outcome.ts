import type { Fields, Outcome } from '../../model/tables/fields.js';
import type { Finding } from '../../model/tables/results.js';
import type { Failure, State } from './equilibrium.js';
import type { ElasticModel, Measures } from './model.js';

// What the elastic analyses of bridges and of meshed structures report alike.

const FAILURES: Record<Failure, string> = {
  collapsed: 'On this mesh no stresses balance the loads, though no mechanism proves that none could.',
  unchecked: 'The optimiser found no state that passes the checks of equilibrium, strength and the elastic law.',
};

export const UNPROVEN =
  'It is not proven that this load is carried. Finite elements can overstate the capacity, so distrust these numbers.';

export const withoutFields = (finding: Finding): Outcome => ({ finding, fields: {} });

export const failed = (failure: Failure): Finding => ({ status: 'not_converged', message: FAILURES[failure] });

/** A weak structure is an answer, but it has no stresses or deflection to report. */
export const notCarried = (upper?: number): Finding => ({
  status: 'ok',
  verdict: 'fail',
  message: `The load cannot be carried: a mechanism forms${upper === undefined ? '' : ` at ${upper.toPrecision(3)} times it`}.`,
});

const scaled = (value: number | undefined, factor: number): number | null =>
  value === undefined ? null : value * factor;

export function measureColumns({ compression, crackRatio, ductility, deflection, liveDeflection }: Measures) {
  return {
    max_compression_MPa: scaled(compression, 1e-3),
    max_crack_ratio: crackRatio ?? null,
    max_deflection_mm: 1000 * deflection,
    live_deflection_mm: 1000 * liveDeflection,
    ductility_demand: ductility ?? null,
  } satisfies Partial<Finding>;
}

/** The first state is that under dead load alone. */
export function loadPathRows(model: ElasticModel, states: readonly State[], force: number): Fields['load_path'] {
  return states.map((state, step) => {
    const { factor, residuals } = state;
    const columns = measureColumns(model.measures(state, states[0]));
    return {
      step,
      factor,
      load_kN: factor * force,
      deflection_mm: columns.live_deflection_mm,
      max_compression_MPa: columns.max_compression_MPa,
      max_crack_ratio: columns.max_crack_ratio,
      ductility: columns.ductility_demand,
      equilibrium_residual: residuals.equilibrium,
      yield_residual: residuals.yield,
      law_residual: residuals.law,
    };
  });
}
