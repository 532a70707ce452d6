import { type Ends, type Geometry, type Group, Sides } from '../../model/meshed/geometry.js';
import { atLine, type FileElement } from './file-element.js';
import { MeshBuilder } from './mesh-builder.js';

const kinds = ['point', 'curve', 'surface'] as const;

/** Gmsh's element types, as dimension and node count. */
const elementTypes = new Map<number, readonly [dimension: number, nodes: number]>([
  [15, [0, 1]],
  [1, [1, 2]],
  [8, [1, 3]],
  [2, [2, 3]],
  [9, [2, 6]],
  [3, [2, 4]],
  [16, [2, 8]],
  [10, [2, 9]],
]);

const RESAVE = 'Save the mesh again from Gmsh, as ASCII version 4.1 or 2.2.';

const IS_BINARY =
  'The mesh is binary, and only text is read. Convert it with `gmsh MESH -save -format msh41 -setnumber Mesh.Binary 0 -o TEXT.msh`.';

/** To be called before the file is decoded, which would blame its encoding. */
export function refuseBinaryGmsh(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 40));
  if (/^\$MeshFormat\s+[\d.]+\s+1\s/.test(start)) throw atLine(2, IS_BINARY);
}

/** The lines of a file, one at a time, without the blank ones. */
class Lines {
  /** Of the line last read, from 1. */
  number = 0;
  section = '';
  private offset = 0;
  /** What `numbers` has left of the line, last word first. */
  private unread: string[] = [];

  constructor(private readonly text: string) {}

  nextOrNone(): string | undefined {
    if (this.unread.length > 0) return this.unread.splice(0).reverse().join(' ');
    while (this.offset < this.text.length) {
      const end = this.text.indexOf('\n', this.offset);
      const line = this.text.slice(this.offset, end < 0 ? undefined : end).trim();
      this.offset = end < 0 ? this.text.length : end + 1;
      this.number++;
      if (line) return line;
    }
    return undefined;
  }

  next(): string {
    return this.nextOrNone() ?? this.fail(`The file ends inside $${this.section}: it is truncated. ${RESAVE}`);
  }

  /** The next `count` numbers. As Gmsh does, it takes a line break for a space. */
  numbers(count: number): number[] {
    const numbers: number[] = [];
    while (numbers.length < count) {
      if (this.unread.length === 0) this.unread = this.next().split(/\s+/).reverse();
      const word = this.unread.pop() as string;
      if (word.startsWith('$'))
        this.fail(`$${this.section} ends sooner than its counts say: it is truncated. ${RESAVE}`);
      if (!Number.isFinite(Number(word)))
        this.fail(`Expected a number in $${this.section}: the file is truncated or damaged. ${RESAVE}`);
      numbers.push(Number(word));
    }
    return numbers;
  }

  /** A count, and then that many numbers. */
  counted(): number[] {
    return this.numbers(this.numbers(1)[0]);
  }

  fail(message: string): never {
    throw atLine(Math.max(1, this.number), message);
  }
}

/** Reads an ASCII Gmsh mesh, version 2.2 or 4.1. */
export function readGmsh(text: string, metresPerUnit: number): Geometry {
  return new GmshReader(new Lines(text), new MeshBuilder(metresPerUnit)).read();
}

class GmshReader {
  private version = '';
  /** These three are keyed by kind and tag, as in "curve 3": the name of a group that has no other. */
  private readonly names = new Map<string, string>();
  private readonly groupsOfEntity = new Map<string, number[]>();
  private readonly members = new Map<string, { kind: Group['kind']; cells: FileElement[]; elements: number[] }>();

  constructor(
    private readonly lines: Lines,
    private readonly builder: MeshBuilder,
  ) {}

  read(): Geometry {
    const { lines } = this;
    for (let line = lines.nextOrNone(); line !== undefined; line = lines.nextOrNone()) {
      if (!/^\$\w{1,40}$/.test(line)) lines.fail(`Expected the start of a section, such as $Nodes. ${RESAVE}`);
      lines.section = line.slice(1);
      const end = `$End${lines.section}`;
      if (!this.readSection()) while (lines.next() !== end);
      else if (lines.next() !== end)
        lines.fail(`Expected ${end}: the section is longer than its counts say. ${RESAVE}`);
    }
    const mesh = this.builder.finish();
    if (mesh.elements.length === 0)
      lines.fail(
        'There are no triangles or quadrilaterals: the file is truncated, or no surface is in a physical group. ' +
          'Add a Physical Surface, and mesh in 2D.',
      );
    return { ...mesh, groups: this.groups(new Sides(mesh)) };
  }

  /** False for a section that says nothing of the mesh. */
  private readSection(): boolean {
    const { section } = this.lines;
    if (section === 'MeshFormat') this.readFormat();
    else if (section === 'Comments') return false;
    else if (!this.version) this.lines.fail(`The file must begin with $MeshFormat. ${RESAVE}`);
    else if (section === 'PartitionedEntities') this.lines.fail('The mesh is partitioned. Save it unpartitioned.');
    else if (section === 'PhysicalNames') this.repeat(() => this.readName());
    else if (section === 'Entities') this.readEntities();
    else if (section === 'Nodes') this.readList(this.readNode, this.readNodeBlock);
    else if (section === 'Elements') this.readList(this.readElement, this.readElementBlock);
    else return false;
    return true;
  }

  /** Version 2.2 lists nodes and elements one by one. Version 4.1 has blocks of them, after a header of four numbers. */
  private readList(readItem: () => void, readBlock: () => void): void {
    if (this.version === '4.1') this.repeat(readBlock.bind(this), this.lines.numbers(4)[0]);
    else this.repeat(readItem.bind(this));
  }

  private repeat(read: () => void, count = this.lines.numbers(1)[0]): void {
    for (let k = 0; k < count; k++) read();
  }

  private readFormat(): void {
    const [version, binary] = this.lines.numbers(3);
    if (binary !== 0) this.lines.fail(IS_BINARY);
    if (version !== 2.2 && version !== 4.1) this.lines.fail(`The mesh is of version ${version}. ${RESAVE}`);
    this.version = String(version);
  }

  private readName(): void {
    const match = /^(\d)\s+(\d+)\s+"(.*)"$/.exec(this.lines.next());
    if (!match) this.lines.fail(`Expected a dimension, a tag and a quoted name: the file is damaged. ${RESAVE}`);
    else if (match[3]) this.names.set(`${kinds[Number(match[1])]} ${Number(match[2])}`, match[3]);
  }

  private readEntities(): void {
    const counts = this.lines.numbers(4);
    counts.forEach((count, dimension) => {
      this.repeat(() => {
        // Its tag, and then a point or a bounding box.
        const [tag] = this.lines.numbers(dimension === 0 ? 4 : 7);
        this.groupsOfEntity.set(`${kinds[dimension]} ${tag}`, this.lines.counted());
        // The entities that bound it.
        if (dimension > 0) this.lines.counted();
      }, count);
    });
  }

  private readNode(): void {
    const [id, ...coordinates] = this.lines.numbers(4);
    this.addNode(id, coordinates);
  }

  private readNodeBlock(): void {
    const [dimension, , parametric, count] = this.lines.numbers(4);
    for (const id of this.lines.numbers(count)) this.addNode(id, this.lines.numbers(parametric ? 3 + dimension : 3));
  }

  private addNode(id: number, [x, y, z]: number[]): void {
    this.builder.addNode(id, [x, y, z], this.lines.number);
  }

  private readElement(): void {
    const [id, type] = this.lines.numbers(2);
    const [group] = this.lines.counted();
    this.addElement(id, type, group ? [group] : []);
  }

  private readElementBlock(): void {
    const [dimension, entity, type, count] = this.lines.numbers(4);
    const groups = this.groupsOfEntity.get(`${kinds[dimension]} ${entity}`) ?? [];
    if (groups.length > 100) this.lines.fail(`Entity ${entity} is in over 100 physical groups. Use fewer.`);
    this.repeat(() => this.addElement(this.lines.numbers(1)[0], type, groups), count);
  }

  private addElement(id: number, type: number, groups: readonly number[]): void {
    const [dimension, count] =
      elementTypes.get(type) ??
      this.lines.fail(
        `Element ${id} is of Gmsh type ${type}. Use triangles or quadrilaterals of order 1 or 2, and mesh in 2D.`,
      );
    const nodes = this.lines.numbers(count);
    const cell = { id, nodes, line: this.lines.number };
    const element = dimension === 2 ? this.builder.addElement(cell) : undefined;
    for (const tag of groups) {
      // A negative tag only turns the entity round.
      const key = `${kinds[dimension]} ${Math.abs(tag)}`;
      const group = this.members.get(key) ?? { kind: kinds[dimension], cells: [], elements: [] };
      this.members.set(key, group);
      if (element === undefined) group.cells.push(cell);
      else group.elements.push(element);
    }
  }

  private groups(sides: Sides): Group[] {
    return [...this.members].map(([key, { kind, cells, elements }]): Group => {
      const name = this.names.get(key) ?? key;
      if (kind === 'surface') return { name, kind, elements: [...new Set(elements)] };
      const ends = cells.map(({ id, line, nodes }): Ends => {
        const [a, b = a] = nodes.slice(0, 2).map((node) => this.builder.nodeNumber(node) ?? -1);
        if (a < 0 || b < 0 || (kind === 'curve' && sides.between([a, b]).length === 0))
          throw atLine(
            line,
            `Element ${id} of the ${kind} "${name}" is not part of any triangle or quadrilateral. ` +
              'Embed it in its surface, and put that surface in a physical group.',
          );
        return a < b ? [a, b] : [b, a];
      });
      const distinct = [...new Map(ends.map((pair) => [pair.join(), pair])).values()];
      return kind === 'curve' ? { name, kind, sides: distinct } : { name, kind, nodes: distinct.map(([node]) => node) };
    });
  }
}
