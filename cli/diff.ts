import type { Command } from 'commander';
import { UsageError } from '../infra/errors.js';
import type { Run } from '../infra/store/portfolios.js';
import { type BridgeChange, type Diff, diffRuns, previousRun, type RatingSummary } from '../report/diff.js';
import { bounds } from '../report/figures.js';
import { Database } from '../report/sql/database.js';
import { options } from './options.js';
import { portfolioOption, scopeOf } from './scope.js';
import { count, printable, printJson } from './text.js';

interface Flags {
  readonly store: string;
  readonly portfolio?: string;
  readonly failOnWorse?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[from]', 'the earlier run, by its id or the start of it (default: the one before)')
    .argument('[to]', 'the later run (default: the latest)')
    .addOption(options.store())
    .addOption(portfolioOption())
    .option('--fail-on-worse', 'exit with 1 if a verdict or a weight limit has worsened')
    .addOption(options.json())
    .action(async (from: string | undefined, to: string | undefined, flags: Flags) => {
      const diff = await Database.within(scopeOf({ ...flags, run: to }), (database) =>
        diffRuns(database, earlierRun(database, from)),
      );
      if (flags.json) printJson(diff);
      else console.log(linesOf(diff).map(printable).join('\n'));
      if (flags.failOnWorse && diff.bridges.some(({ worse }) => worse)) process.exitCode = 1;
    });
}

function earlierRun(database: Database, start?: string): Run {
  const { runs, last, scope } = database;
  // A portfolio that nobody named may have been run from another folder.
  const mayBeIt = ({ coverage }: Run): boolean => !coverage.named && !last.coverage.named;
  const earlier = start === undefined ? previousRun(database, mayBeIt) : runs.chosen(undefined, start);
  if (!earlier)
    throw new UsageError(`No run came before ${last.run_id} in its portfolio, so there is nothing to compare it with.`);
  if (earlier.portfolio !== last.portfolio)
    scope.say?.(`Run ${earlier.run_id} is of ${earlier.portfolio}, and run ${last.run_id} of ${last.portfolio}.`);
  return earlier;
}

function linesOf({ from, to, revisions, bridges, unchanged }: Diff): string[] {
  const some = (kind: BridgeChange['change']): number => bridges.filter(({ change }) => change === kind).length;
  return [
    `From run ${from} to run ${to}`,
    ...revisions.map(({ field, before, after }) => `${field} went from revision ${before} to ${after}.`),
    '',
    ...bridges.flatMap((bridge) => [...bridgeLines(bridge), '']),
    `${count(some('changed'), 'bridge')} changed (${bridges.filter(({ worse }) => worse).length} with a worse verdict), ` +
      `${some('new')} new, ${some('removed')} removed, ${unchanged.toLocaleString('en')} unchanged.`,
  ];
}

function bridgeLines({ bridge_id, change, worse, ratings, results, inputs }: BridgeChange): string[] {
  const inScenario = (scenario: string | null): string => (scenario === 'base' ? '' : ` (${scenario})`);
  const arrow = (before?: string, after?: string): string =>
    change === 'changed' ? `${before ?? 'none'} -> ${after ?? 'none'}` : `${before ?? after}`;
  return [
    `${bridge_id}: ${worse ? 'WORSE' : change}`,
    ...ratings.map(
      ({ scenario, before, after }) =>
        `  rating${inScenario(scenario)}: ${arrow(ratingText(before), ratingText(after))}`,
    ),
    ...inputs.map(({ field, before, after }) => `  ${field}: ${arrow(brief(before), brief(after))}`),
    ...results.map(({ scenario, load, analysis, before, after }) => {
      const label = [analysis ?? 'input', load].filter(Boolean).join(', ');
      return `  ${label}${inScenario(scenario)}: ${arrow(figuresOf(before), figuresOf(after))}`;
    }),
  ];
}

function ratingText(rating: RatingSummary | null): string | undefined {
  if (!rating) return undefined;
  const { verdict, rating_lower, rating_upper, passing_weight_t, doubts } = rating;
  const levels = [
    passing_weight_t && `${passing_weight_t} t`,
    rating.passing_category,
    rating.e_rating && `Cooper E${rating.e_rating}`,
  ];
  const passing = levels.filter(Boolean).join('; ');
  const words = [
    verdict,
    doubts && doubts !== verdict && `(${doubts})`,
    bounds(rating_lower, rating_upper, 2),
    passing && `passes ${passing}`,
  ];
  return words.filter(Boolean).join(' ');
}

const headlines = ['required_value', 'elasticity', 'peak_kN', 'max_compression_MPa', 'mexe_axle_t', 'thrust_min_kN'];

/** The factor if that changed, or else one figure that did. */
function figuresOf(row: BridgeChange['results'][number]['before']): string | undefined {
  if (!row) return undefined;
  const { status, verdict, factor_lower = null, factor_upper = null, ...others } = row;
  const name = headlines.find((headline) => headline in others) ?? Object.keys(others)[0];
  const value = Reflect.get(others, name);
  const figure = bounds(factor_lower, factor_upper, 3) ?? (name && value !== null && `${name} ${brief(value)}`);
  return [status, verdict, figure].filter(Boolean).join(' ') || undefined;
}

function brief(value: unknown): string | undefined {
  if (value === null) return undefined;
  const text = JSON.stringify(typeof value === 'number' ? Number(value.toPrecision(6)) : value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
