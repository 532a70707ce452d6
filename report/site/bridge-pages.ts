import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { contentKey } from '../../infra/hash.js';
import { fingerprintOf } from '../../infra/installation.js';
import type { AssessedBridge } from '../assessed-bridges.js';
import type { OutputFolder } from '../output.js';
import type { Database } from '../sql/database.js';
import { storedJobs } from '../stored-results.js';
import { bridgePage } from './bridge-page.js';
import { rowsToDraw } from './scenario-results.js';

interface LinkedBridge extends AssessedBridge {
  readonly href: string;
}

/** Draws the pages that would differ from those in the folder. One that is left still names the run that it was drawn from. */
export class BridgePages {
  drawn = 0;
  readonly damaged = new Set<string>();

  private constructor(
    private readonly database: Database,
    private readonly out: OutputFolder,
    /** Of each input file, by run and name. */
    private readonly hashes: ReadonlyMap<string, string>,
  ) {}

  static async of(database: Database, out: OutputFolder): Promise<BridgePages> {
    const files = await database.rows<Record<'run_id' | 'file' | 'sha256', string>>('FROM inputs');
    return new BridgePages(database, out, new Map(files.map(({ run_id, file, sha256 }) => [run_id + file, sha256])));
  }

  async update(bridges: readonly LinkedBridge[]): Promise<void> {
    const current = await Promise.all(bridges.map((assessed) => this.isCurrent(assessed)));
    const stale = bridges.filter((_, k) => !current[k]);
    const drawnRows = ({ assessments }: AssessedBridge) => assessments.flatMap(rowsToDraw);
    const { fields: jobs, unread } = await storedJobs(this.database, stale.flatMap(drawnRows));
    for (const assessed of stale) {
      const { bridge, assessments, href } = assessed;
      const faults = drawnRows(assessed).flatMap(({ job_key }) => unread.get(job_key) ?? []);
      const damaged = faults.filter((fault) => !this.database.isPruned(fault));
      for (const { message } of damaged) this.damaged.add(message);
      const manifest = this.database.current.find(({ run }) => run.run_id === bridge.run_id)?.run ?? this.database.last;
      const sha256 = this.hashes.get(bridge.run_id + bridge.file);
      const page = bridgePage({ bridge, assessments, jobs, manifest, sha256, damaged: damaged.map(({ key }) => key) });
      await this.out.write(href, faults.length > 0 ? page : page + this.lastLine(assessed));
      this.drawn++;
    }
  }

  private async isCurrent(assessed: LinkedBridge): Promise<boolean> {
    const page = await readFile(join(this.out.path, assessed.href), 'latin1').catch(() => '');
    return page.endsWith(this.lastLine(assessed));
  }

  /** Stands for all that a page shows but its run. It comes last, so that a page which was cut short lacks it. */
  private lastLine({ bridge: { run_id: _, ...bridge }, assessments }: AssessedBridge): string {
    const { store, last } = this.database;
    const code = fingerprintOf('model', 'report');
    const results = assessments.flatMap((assessment) => assessment.results);
    return `<!-- ${contentKey([store.objects.location, last.portfolio, code, bridge, results])} -->\n`;
  }
}
