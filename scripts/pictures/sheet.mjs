const WIDTH_PX = 900;

// A white ground of its own keeps the drawing legible on a dark page.
const STYLE = `
path{fill:none;stroke:#8a8173;stroke-width:.8;stroke-linejoin:round}
.dimension{stroke:#005a9c;stroke-width:1.3;marker-start:url(#arrow);marker-end:url(#arrow)}
.guide{stroke:#555;stroke-dasharray:4 3}
.leader{stroke:#222}
text{font:13px ui-monospace,Menlo,Consolas,"Liberation Mono",monospace;fill:#005a9c}
.term{font:italic 13px system-ui,sans-serif;fill:#333}`;

const ARROW =
  '<marker id="arrow" viewBox="0 0 6 4" refX="6" refY="2" markerWidth="6" markerHeight="4" orient="auto-start-reverse">' +
  '<polygon points="0,0 6,2 0,4" fill="#005a9c"/></marker>';

/** An SVG drawing with dimensions. Points are [x, y] in metres, with y upward. */
export class Sheet {
  #parts = [];

  constructor(title, [left, bottom], [right, top]) {
    const scale = WIDTH_PX / (right - left);
    this.title = title;
    this.height = Math.round((top - bottom) * scale);
    this.pixels = ([x, y]) => [(x - left) * scale, (top - y) * scale].map((value) => Number(value.toFixed(1)));
  }

  #path(points, attributes, ending = '') {
    this.#parts.push(`<path ${attributes} d="M${points.map(this.pixels).join(' ')}${ending}"/>`);
  }

  shape(points, colour) {
    this.#path(points, `style="fill:${colour}"`, 'Z');
  }

  dimension(from, to) {
    this.#path([from, to], 'class="dimension"');
  }

  guide(...points) {
    this.#path(points, 'class="guide"');
  }

  dot(at) {
    const [x, y] = this.pixels(at);
    this.#parts.push(`<circle cx="${x}" cy="${y}" r="2"/>`);
  }

  /** Its `kind` is "field" for a name in the file, and "term" for any other word. */
  label(at, text, anchor = 'middle', kind = 'field') {
    const [x, y] = this.pixels(at);
    const dx = { start: 2, middle: 0, end: -2 }[anchor];
    this.#parts.push(
      `<text class="${kind}" x="${x}" y="${y}" dx="${dx}" dy="4" text-anchor="${anchor}">${text}</text>`,
    );
  }

  /** A label with a line to what it names. */
  note(target, at, text, anchor, kind) {
    this.#path([target, at], 'class="leader"');
    this.dot(target);
    this.label(at, text, anchor, kind);
  }

  svg() {
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH_PX}" viewBox="0 0 ${WIDTH_PX} ${this.height}" role="img">`,
      `<title>${this.title}</title>`,
      `<style>${STYLE}</style>`,
      ARROW,
      '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
      ...this.#parts,
      '</svg>\n',
    ].join('\n');
  }
}
