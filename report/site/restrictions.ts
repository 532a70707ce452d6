import type { ResultRow } from '../../model/tables/results.js';
import { type Limit, limitsIn, notPassing } from '../limit.js';
import type { FieldRow } from '../stored-results.js';
import type { ScenarioResults } from './scenario-results.js';

/** A sentence for each kind of traffic, and for each other load, that does not pass. */
export function restrictions(scenario: ScenarioResults): string[] {
  const { assessment } = scenario;
  const rows = notPassing(assessment);
  const levelsOf = (row: ResultRow): readonly FieldRow<'levels'>[] =>
    scenario.results.find((one) => one.row === row)?.fields.levels ?? [];
  const limits = limitsIn(assessment.rating);
  const kindsOf = (row: ResultRow): Limit['kind'][] => limitsIn(row).map(({ kind }) => kind);
  const binding = limits.filter(({ kind }) => rows.some((row) => kindsOf(row).includes(kind)));
  const others = rows.filter((row) => !binding.some(({ kind }) => kindsOf(row).includes(kind)));
  const barred = (row: ResultRow): string => {
    if (row.load === null) return 'Keep traffic off it.';
    if (levelsOf(row).length > 0) return `No level of “${row.load}” is proven, so consider closing it to that traffic.`;
    return `Keep the load “${row.load}” off it${limits.some(({ passing }) => passing) ? ', whatever the limit' : ''}.`;
  };
  const isClosed = binding.some(({ kind, passing }) => !passing && kind !== 'fire engines');
  const isOpen = rows.flatMap(levelsOf).some(({ verdict }) => verdict === 'undecided');
  return [
    ...binding.flatMap(ofKind),
    ...new Set(others.map(barred)),
    ...(isClosed && isOpen ? ['Some levels are only undecided: see Loads.'] : []),
  ];
}

const TRAFFIC = {
  'weight level': 'road vehicles',
  'line category': 'trains',
  'E rating': 'trains',
  category: 'traffic',
};

function ofKind({ kind, passing, limiting }: Limit): string[] {
  if (kind === 'fire engines')
    return [
      ...(passing ? [`The ${passing} pass, and may be excepted.`] : []),
      ...(limiting ? [`Make no exception for ${limiting}, or anything heavier: they have not passed.`] : []),
    ];
  const traffic = TRAFFIC[kind];
  return [
    passing
      ? `Restrict ${traffic} to ${kind.endsWith('category') ? `${kind} ` : ''}${passing}, the highest that passes.`
      : `No ${kind} is proven, so consider closing it to ${traffic}.`,
  ];
}
