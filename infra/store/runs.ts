import { existsSync, realpathSync } from 'node:fs';
import pMap from 'p-map';
import { UsageError } from '../errors.js';
import { absoluteLocation } from '../objects/location.js';
import { Damage, orDamage, unlessDamaged } from './damage.js';
import { layout, runIdOf } from './layout.js';
import { type CurrentRun, currentRuns, Paths, type Run, withPortfolios, withSlashes } from './portfolios.js';
import type { Manifest } from './records.js';
import { requestWindow, type Store } from './store.js';

/** The finished runs of a store, by portfolio. */
export class Runs {
  private constructor(
    /** Oldest first. */
    readonly all: readonly Run[],
    /** The runs of which neither the manifest nor its copy can be read, by id. */
    readonly damaged: ReadonlyMap<string, Damage>,
  ) {}

  static async of(store: Store): Promise<Runs> {
    // A run writes `runs`, then its manifest, and then closes. So in this order a sound one never seems to lack it.
    const published: string[] = [];
    for await (const { key } of store.objects.list(layout.table('runs'))) published.push(runIdOf(key) ?? '');
    const open = new Set(['', ...(await store.names(layout.openRuns))]);
    const ids = [...new Set([...(await store.runIds()), ...published.filter((id) => !open.has(id))])].sort();
    const read = async (id: string): Promise<Manifest | Damage> => {
      const manifest = await orDamage(store.require<Manifest>(layout.manifest(id)));
      const copy =
        manifest instanceof Damage ? unlessDamaged(store.read<Manifest>(layout.manifestCopy(id))) : undefined;
      return (await copy) ?? manifest;
    };
    const manifests = await pMap(ids, read, { concurrency: requestWindow });
    return new Runs(
      withPortfolios(manifests.filter((manifest): manifest is Manifest => !(manifest instanceof Damage))),
      new Map(manifests.flatMap((manifest, k) => (manifest instanceof Damage ? [[ids[k], manifest]] : []))),
    );
  }

  /** The last run of each portfolio, the latest first. */
  get latest(): Run[] {
    const last = new Map(this.all.map((run) => [run.portfolio, run]));
    return [...last.values()].sort((a, b) => (a.run_id < b.run_id ? 1 : -1));
  }

  /** The runs of a portfolio, given by its name or by any spelling of its root; or else every run. */
  within(portfolio?: string): readonly Run[] {
    if (portfolio === undefined) return this.all;
    const names = this.latest.map((run) => run.portfolio);
    const roots = names.includes(portfolio) ? [] : spellingsOf(absoluteLocation(portfolio));
    const name = this.latest.find((run) => roots.includes(run.coverage.root))?.portfolio ?? portfolio;
    if (names.includes(name)) return this.all.filter((run) => run.portfolio === name);
    this.refuseDamageAfter('');
    throw new UsageError(`The store has no portfolio "${portfolio}". It holds: ${names.join(', ') || 'none'}.`);
  }

  /** The run whose id starts so, or the latest. */
  chosen(portfolio?: string, start?: string): Run {
    const runs = this.within(portfolio);
    const matching = start === undefined ? runs.slice(-1) : runs.filter(({ run_id }) => run_id.startsWith(start));
    if (start === undefined) this.refuseDamageAfter(matching[0]?.run_id ?? '');
    else for (const [id, damage] of this.damaged) if (id.startsWith(start)) throw damage;
    if (runs.length === 0) throw new UsageError('The store has no finished run. Make one with `extrados run`.');
    if (matching.length === 1) return matching[0];
    const shown = (matching.length > 0 ? matching : runs).slice(-5).map(({ run_id }) => run_id);
    const fault = matching.length > 0 ? `${matching.length} runs start with` : 'No finished run starts with';
    throw new UsageError(`${fault} "${start}". The latest are ${shown.join(', ')}.`);
  }

  current(last: Run): CurrentRun[] {
    return currentRuns(this.all, last);
  }

  /** The other portfolios that have run some of the same files since. */
  overtaking(current: readonly CurrentRun[]): string[] {
    const overtakes = (later: Run, { run }: CurrentRun): boolean =>
      later.portfolio !== run.portfolio &&
      later.run_id > run.run_id &&
      [
        [later, run],
        [run, later],
      ].some(([a, b]) => {
        const paths = new Paths(a.coverage.paths);
        return b.coverage.paths.some((path) => paths.hold(path));
      });
    const others = this.latest.flatMap((last) => this.current(last));
    return [
      ...new Set(
        others.filter(({ run }) => current.some((own) => overtakes(run, own))).map(({ run }) => run.portfolio),
      ),
    ];
  }

  /** Nobody can tell which portfolio a damaged manifest was of, so any in this span of time may change an answer. */
  refuseDamageAfter(runId: string, before?: string): void {
    for (const [id, damage] of this.damaged) if (id > runId && (before === undefined || id < before)) throw damage;
  }
}

const spellingsOf = (location: string): string[] =>
  [location, existsSync(location) ? realpathSync(location) : location].map(withSlashes);
