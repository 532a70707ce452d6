import type { Problem } from './entry.js';

/** Gathers remarks, so that those which differ only in their numbers are told once: the first, and a count. */
export class Remarks {
  private readonly byKind = new Map<string, { line: string; others: number }>();

  add({ where, message }: Omit<Problem, 'file'>): void {
    const kind = message.replace(/\b\d[\d.]*/g, '');
    const known = this.byKind.get(kind);
    if (known) known.others++;
    else this.byKind.set(kind, { line: `${where}: ${message}`, others: 0 });
  }

  lines(): string[] {
    return [...this.byKind.values()].map(({ line, others }) =>
      others > 0 ? `${line} (And ${others.toLocaleString('en')} more like it.)` : line,
    );
  }
}
