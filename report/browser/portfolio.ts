import { markup } from '../markup.js';
import { type Entry, entryRow, looks, rowsAtOnce } from '../site/entry.js';
import { map, spread } from './portfolio-charts.js';

const find = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

const collator = new Intl.Collator('en', { numeric: true });

/** Typing redraws the table at once, and the charts when it pauses. */
const CHART_DELAY_MS = 200;

/** Sorts and filters the portfolio's table. It holds only the first rows, so its size does not slow it. */
export class Portfolio {
  private readonly filter = find<HTMLInputElement>('#filter');
  private readonly words: Map<Entry, string>;
  private sorted: readonly Entry[];
  private group: string | undefined;
  private chartTimer = 0;

  /** `entries` are weakest first. */
  constructor(private readonly entries: readonly Entry[]) {
    this.sorted = entries;
    this.words = new Map(entries.map((entry) => [entry, wordsOf(entry)]));
  }

  start(): void {
    this.filter.addEventListener('input', () => this.refilter());
    for (const button of document.querySelectorAll<HTMLElement>('[data-group]'))
      button.addEventListener('click', () => this.choose(button.dataset.group));
    for (const heading of document.querySelectorAll<HTMLElement>('[data-sort]'))
      heading.addEventListener('click', () => this.sortBy(heading));
    find('#more').addEventListener('click', () =>
      this.list(find<HTMLTableSectionElement>('#bridges tbody').rows.length + 5 * rowsAtOnce),
    );
    addEventListener('beforeprint', () => this.list(Infinity));
    addEventListener('afterprint', () => this.list());
    // Going back to the page brings back what was typed.
    addEventListener('pageshow', () => this.filter.value && this.refilter());
    this.list();
    this.chart();
  }

  private choose(group?: string): void {
    this.group = group === this.group ? undefined : group;
    for (const button of document.querySelectorAll<HTMLElement>('[data-group]'))
      button.setAttribute('aria-pressed', String(button.dataset.group === this.group));
    this.refilter();
  }

  private refilter(): void {
    this.list();
    clearTimeout(this.chartTimer);
    this.chartTimer = window.setTimeout(() => this.chart(), CHART_DELAY_MS);
  }

  /** Whichever way it runs, bridges without a value come last. */
  private sortBy(heading: HTMLElement): void {
    const descending = heading.getAttribute('aria-sort') === 'ascending';
    find('[aria-sort]').removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    const column = heading.dataset.sort as keyof Entry;
    const compare = ({ [column]: a }: Entry, { [column]: b }: Entry): number => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return (descending ? -1 : 1) * (typeof a === 'number' ? a - Number(b) : collator.compare(String(a), String(b)));
    };
    const byVerdict = descending ? [...this.entries].reverse() : this.entries;
    this.sorted = column === 'conclusion' ? byVerdict : [...this.entries].sort(compare);
    this.list();
  }

  private matching(entries: readonly Entry[]): Entry[] {
    const terms = this.filter.value.toLowerCase().split(/\s+/);
    const { group } = this;
    return entries.filter(
      (entry) =>
        (!group || entry.conclusion === group || entry.flags.some((flag) => flag === group)) &&
        terms.every((term) => this.words.get(entry)?.includes(term)),
    );
  }

  private list(most = rowsAtOnce): void {
    const matching = this.matching(this.sorted);
    const shown = matching.slice(0, most);
    const [first, some, all] = [shown, matching, this.entries].map(({ length }) => length.toLocaleString('en'));
    find('#bridges tbody').innerHTML = markup`${shown.map(entryRow)}`.source;
    find('#more').hidden = first === some;
    find('#shown').textContent =
      `${some === all ? `All ${all}` : `${some} of ${all}`}${first === some ? '' : `; the first ${first} are shown`}`;
  }

  private chart(): void {
    const matching = this.matching(this.entries);
    document.querySelector('#spread')?.replaceChildren(...spread(matching));
    document.querySelector('#map')?.replaceChildren(...map(matching));
  }
}

const wordsOf = ({ id, name, conclusion, load, finding, doubts, scenarios, keywords }: Entry): string =>
  [id, name, looks[conclusion].label, load, finding, doubts, scenarios.map(([scenario]) => scenario), keywords]
    .join(' ')
    .toLowerCase();
