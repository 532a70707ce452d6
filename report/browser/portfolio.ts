import { markup } from '../markup.js';
import { looks, type PortfolioRow, rowMarkup, rowsAtOnce } from '../site/portfolio-row.js';
import { map, spread } from './portfolio-charts.js';

const find = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

const collator = new Intl.Collator('en', { numeric: true });

/** Typing redraws the table at once, and the charts when it pauses. */
const CHART_DELAY_MS = 200;

/** Sorts and filters the portfolio's table. It holds only the first rows, so its size does not slow it. */
export class Portfolio {
  private readonly filter = find<HTMLInputElement>('#filter');
  private readonly words: Map<PortfolioRow, string>;
  private sorted: readonly PortfolioRow[];
  private group: string | undefined;
  private chartTimer = 0;

  /** `rows` are weakest first. */
  constructor(private readonly rows: readonly PortfolioRow[]) {
    this.sorted = rows;
    this.words = new Map(rows.map((row) => [row, wordsOf(row)]));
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
    const column = heading.dataset.sort as keyof PortfolioRow;
    // To pass no level is less than to pass any.
    const textOf = (value: unknown): string => (column === 'limit' && value === 'none' ? '' : String(value));
    const compare = ({ [column]: a }: PortfolioRow, { [column]: b }: PortfolioRow): number => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = typeof a === 'number' ? a - Number(b) : collator.compare(textOf(a), textOf(b));
      return descending ? -order : order;
    };
    const byVerdict = descending ? [...this.rows].reverse() : this.rows;
    this.sorted = column === 'conclusion' ? byVerdict : [...this.rows].sort(compare);
    this.list();
  }

  private matching(rows: readonly PortfolioRow[]): PortfolioRow[] {
    const terms = this.filter.value.toLowerCase().split(/\s+/);
    const { group } = this;
    return rows.filter(
      (row) =>
        (!group || row.conclusion === group || row.flags.some((flag) => flag === group)) &&
        terms.every((term) => this.words.get(row)?.includes(term)),
    );
  }

  private list(most = rowsAtOnce): void {
    const matching = this.matching(this.sorted);
    const shown = matching.slice(0, most);
    const [first, some, all] = [shown, matching, this.rows].map(({ length }) => length.toLocaleString('en'));
    find('#bridges tbody').innerHTML = markup`${shown.map(rowMarkup)}`.source;
    find('#more').hidden = first === some;
    find('#shown').textContent =
      `${some === all ? `All ${all}` : `${some} of ${all}`}${first === some ? '' : `; the first ${first} are shown`}`;
  }

  private chart(): void {
    const matching = this.matching(this.rows);
    document.querySelector('#spread')?.replaceChildren(...spread(matching));
    document.querySelector('#map')?.replaceChildren(...map(matching));
  }
}

const wordsOf = ({ id, name, conclusion, load, finding, doubts, scenarios, keywords }: PortfolioRow): string =>
  [id, name, looks[conclusion].label, load, finding, doubts, scenarios.map(([scenario]) => scenario), keywords]
    .join(' ')
    .toLowerCase();
