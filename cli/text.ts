import stringWidth from 'string-width';

export const printJson = (document: unknown): void => console.log(JSON.stringify(document, null, 2));

/** Users' text must not move the cursor, or break a line of a table. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

export const count = (n: number, noun: string): string => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export interface TextColumn<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => string | null | undefined;
  readonly align?: 'right';
}

/** Aligned columns. One that is empty in every row is left out. */
export function textTable<Row>(columns: readonly TextColumn<Row>[], rows: readonly Row[]): string {
  const laidOut = columns.flatMap(({ heading, cell, align }) => {
    const cells = rows.map((row) => printable(cell(row) ?? ''));
    if (cells.every((text) => text === '')) return [];
    const width = cells.reduce((widest, text) => Math.max(widest, stringWidth(text)), stringWidth(heading));
    const pad = (text: string): string => {
      const gap = ' '.repeat(width - stringWidth(text));
      return align === 'right' ? gap + text : text + gap;
    };
    return [[heading, ...cells].map(pad)];
  });
  const line = (index: number): string => laidOut.map((cells) => cells[index]).join('  ');
  return Array.from({ length: rows.length + 1 }, (_, index) => line(index).trimEnd()).join('\n');
}

const progressEveryMs = 5000;

/** Says how far a long command has got, every few seconds. */
export function slowProgress(noun: string): (done: number, total: number) => void {
  let told = Date.now();
  return (done, total) => {
    if (Date.now() - told < progressEveryMs) return;
    told = Date.now();
    console.error(`${done.toLocaleString('en')} of ${count(total, noun)}`);
  };
}
