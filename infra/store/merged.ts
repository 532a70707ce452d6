import { fieldTables } from '../../model/tables/fields.js';
import { contentKey } from '../hash.js';
import { Damage, orDamage } from './damage.js';
import { layout, mergedIdOf } from './layout.js';
import type { MergedIndex, TableSums } from './records.js';
import type { Store } from './store.js';

/** Jobs whose fields `compact` has merged into one file for each table. */
export interface MergedGroup extends Omit<MergedIndex, 'jobs'> {
  readonly id: string;
  readonly jobs: ReadonlyMap<string, string>;
}

/** Empty for a job of the first release, which kept no checksums. */
export const digestOf = (files?: TableSums): string => (files ? contentKey(files).slice(0, 16) : '');

const rangeCharacters = 8;

/** A group's id gives the range of its sorted keys, so that a job is found without reading every index. */
export const groupIdOf = (sortedKeys: readonly string[], suffix: string): string =>
  [sortedKeys[0], sortedKeys[sortedKeys.length - 1]].map((key) => `${key.slice(0, rangeCharacters)}-`).join('') +
  suffix;

export function mayHold(id: string, jobKey: string): boolean {
  const [first, last] = id.split('-');
  const start = jobKey.slice(0, rangeCharacters);
  return first <= start && start <= last;
}

/** The index first, so that when they are removed no reader looks for a file that has gone. */
export const filesOfGroup = (id: string): string[] => [
  layout.mergedIndex(id),
  ...Object.keys(fieldTables).map((table) => layout.mergedTable(table, id)),
];

/** Finds the group of a job. Each index is read when it is first needed. */
export class MergedGroups {
  private listing?: Promise<string[]>;
  private readonly unindexed = new Map<string, Promise<string[]>>();
  private readonly groups = new Map<string, Promise<MergedGroup | Damage>>();

  constructor(private readonly store: Store) {}

  ids(): Promise<string[]> {
    this.listing ??= this.store.names(layout.mergedIndexes);
    return this.listing;
  }

  /** A `compact` may have changed the groups since they were listed. */
  lookAgain(): void {
    this.listing = undefined;
  }

  /** A group counts only if each of its files has the size that it was written with. */
  group(id: string): Promise<MergedGroup | Damage> {
    const group = this.groups.get(id) ?? orDamage(this.read(id));
    this.groups.set(id, group);
    return group;
  }

  async holding(jobKey: string): Promise<MergedGroup | undefined> {
    for (const id of await this.ids()) {
      const group = mayHold(id, jobKey) ? await this.group(id) : undefined;
      if (group && !(group instanceof Damage) && group.jobs.has(jobKey)) return group;
    }
  }

  /** Groups that have files in these tables, but no index: a `compact` was stopped, or the index is lost. */
  async withoutIndex(tables: readonly string[]): Promise<string[]> {
    const found = new Set<string | undefined>();
    for (const table of tables)
      for await (const { key } of this.store.objects.list(layout.table(table), (key) => !mergedIdOf(key)))
        found.add(mergedIdOf(key));
    const ids = await this.ids();
    return [...found].filter((id) => id !== undefined).filter((id) => !ids.includes(id));
  }

  /** What is wrong with a group that may have held the job's rows. */
  async damageTo(jobKey: string, table: string): Promise<{ id: string; damage: Damage } | undefined> {
    const unindexed = this.unindexed.get(table) ?? this.withoutIndex([table]);
    this.unindexed.set(table, unindexed);
    for (const id of [...(await this.ids()), ...(await unindexed)]) {
      const group = mayHold(id, jobKey) ? await this.group(id) : undefined;
      if (group instanceof Damage) return { id, damage: group };
    }
  }

  private async read(id: string): Promise<MergedGroup> {
    const { jobs, ...index } = await this.store.require<MergedIndex>(layout.mergedIndex(id));
    const files = Object.entries(index.files);
    await Promise.all(files.map(([table, { size }]) => this.store.checkSize(layout.mergedTable(table, id), size)));
    return { ...index, id, jobs: new Map(Object.entries(jobs)) };
  }
}
