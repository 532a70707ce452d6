import { combined3, cross3, dot3, inPlane3, length3, plus3, times3, unit3, type Vec3 } from '../mesh/space.js';
import type { ShellNode } from './shell-mesh.js';

// The four-node shell of Dvorkin and Bathe (MITC4). A point of it is X = Σ N (at + ζ toExtrados), for r, s and ζ in [-1, 1].

/** A strain as a multiple of the freedoms: five for each corner in turn. */
export type StrainRow = Float64Array;

/** A Gauss point of one layer, or of the middle surface. */
export interface StrainSample {
  readonly rows: readonly StrainRow[];
  /** The volume for each unit of r, s and ζ. */
  readonly volume: number;
}

const CORNER_R = [-1, 1, 1, -1];
const CORNER_S = [-1, -1, 1, 1];

const shapeAt = (r: number, s: number): number[] =>
  CORNER_R.map((_, k) => ((1 + r * CORNER_R[k]) * (1 + s * CORNER_S[k])) / 4);

/** The derivatives of the shape functions along r, and along s. */
const slopesAt = (r: number, s: number): number[][] => [
  CORNER_R.map((sign, k) => (sign * (1 + s * CORNER_S[k])) / 4),
  CORNER_S.map((sign, k) => (sign * (1 + r * CORNER_R[k])) / 4),
];

/** Two directions in the surface at a node. The second is the nearest to z, or to x where the surface faces along z. */
export function turnAxes({ toExtrados }: ShellNode): readonly [Vec3, Vec3] {
  const normal = unit3(toExtrados);
  const second = unit3(inPlane3(Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0], normal));
  return [cross3(normal, second), second];
}

/** One element's geometry, and its strains in the axes of its courses: n across the bed joints, and b along them. */
export class ShellGeometry {
  private readonly axes: (readonly [Vec3, Vec3])[];

  constructor(
    private readonly corners: readonly ShellNode[],
    private readonly bedNormal?: Vec3,
  ) {
    this.axes = corners.map(turnAxes);
  }

  /** The rows of εn, εb and γ. */
  layerAt(r: number, s: number, level: number): StrainSample {
    const { n, b, towardsN, towardsB, volume } = this.frameAt(r, s, level);
    const slopes = slopesAt(r, s);
    const [alongN, alongB] = [towardsN, towardsB].map(([dr, ds]) =>
      slopes[0].map((slope, k) => dr * slope + ds * slopes[1][k]),
    );
    const row = (direction: Vec3, gradient: readonly number[], sum?: StrainRow): StrainRow =>
      this.addMovement(direction, gradient, 1, level, sum);
    return { rows: [row(n, alongN), row(b, alongB), row(n, alongB, row(b, alongN))], volume };
  }

  /** The rows of the transverse shears along n and b. Each is tied to the middles of two sides, or the element would lock. */
  shearAt(r: number, s: number): StrainSample {
    const { towardsN, towardsB, volume, halfThickness } = this.frameAt(r, s, 0);
    const rows = [towardsN, towardsB].map(([dr, ds]) => {
      const row = new Float64Array(20);
      for (const side of [-1, 1]) {
        this.addShear(0, side, 0, (dr * (1 + side * s)) / (2 * halfThickness), row);
        this.addShear(side, 0, 1, (ds * (1 + side * r)) / (2 * halfThickness), row);
      }
      return row;
    });
    return { rows, volume };
  }

  /** The axes of the courses, with the changes of (r, s) for a metre along each. */
  frameAt(r: number, s: number, level: number) {
    const [alongR, alongS] = this.tangentsAt(r, s, level);
    const area = cross3(alongR, alongS);
    const normal = unit3(area);
    const n = unit3(inPlane3(this.bedNormal ?? alongR, normal));
    const b = cross3(normal, n);
    const duals = [cross3(alongS, normal), cross3(normal, alongR)].map((dual) => times3(dual, 1 / length3(area)));
    const [towardsN, towardsB] = [n, b].map((axis) => duals.map((dual) => dot3(dual, axis)));
    const halfThickness = Math.abs(dot3(this.directorAt(r, s), normal));
    return { n, b, towardsN, towardsB, halfThickness, volume: length3(area) * halfThickness };
  }

  private tangentsAt(r: number, s: number, level: number): Vec3[] {
    const points = this.corners.map(({ at, toExtrados }) => plus3(at, times3(toExtrados, level)));
    return slopesAt(r, s).map((slopes) => combined3(points, slopes));
  }

  private directorAt(r: number, s: number): Vec3 {
    const directors = this.corners.map(({ toExtrados }) => toExtrados);
    return combined3(directors, shapeAt(r, s));
  }

  /** Adds scale × (X,ζ · u,i + X,i · u,ζ), with i being r or s. */
  private addShear(r: number, s: number, i: 0 | 1, scale: number, row: StrainRow): void {
    this.addMovement(this.directorAt(r, s), slopesAt(r, s)[i], scale, 0, row);
    this.addMovement(this.tangentsAt(r, s, 0)[i], shapeAt(r, s), 0, scale, row);
  }

  /** Adds direction · Σ weight × (ofMiddle × the movement of a corner + ofTurn × that of its extrados beyond it). */
  private addMovement(
    direction: Vec3,
    weights: readonly number[],
    ofMiddle: number,
    ofTurn: number,
    row: StrainRow = new Float64Array(20),
  ): StrainRow {
    weights.forEach((weight, k) => {
      for (let j = 0; j < 3; j++) row[5 * k + j] += ofMiddle * weight * direction[j];
      for (let j = 0; j < 2; j++) row[5 * k + 3 + j] += ofTurn * weight * dot3(direction, this.axes[k][j]);
    });
    return row;
  }
}
