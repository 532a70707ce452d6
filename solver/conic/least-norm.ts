import type { Address } from '../linalg/workspace.js';
import { PackedProgram } from './packed-program.js';
import type { ConicProgram } from './program.js';

/** For a program with compliances and no cones: the x of least energy with A x + loads = 0, from one factorisation. */
export class LeastNorm {
  private readonly packed: PackedProgram;
  private readonly vector: Address;
  private readonly zeros: Address;
  private readonly x: Address;
  private readonly result: Float64Array<ArrayBuffer>;

  constructor(program: ConicProgram) {
    this.packed = new PackedProgram(program);
    const { workspace, cholesky, kernels } = this.packed;
    this.vector = workspace.allocate(3 * cholesky.vectorBytes);
    this.zeros = workspace.allocate(24 * program.points.length);
    this.x = workspace.allocate(24 * program.points.length);
    this.result = new Float64Array(3 * program.points.length);
    kernels.assemble(this.vector);
    cholesky.factorise(0);
  }

  /** Hands its memory on. It must not be used again. */
  release(): void {
    this.packed.workspace.release();
  }

  /** The multipliers y of the rows, which solve A C⁻¹ A' y = loads. */
  displacements(loads: Float64Array): Float64Array {
    this.substitute(loads);
    return this.packed.readRows(this.vector);
  }

  /** The result is overwritten by the next solve. */
  solve(loads: Float64Array): Float64Array {
    const { packed, vector } = this;
    const { kernels } = packed;
    this.substitute(loads);
    kernels.start(this.zeros, 0);
    kernels.recover(0, 0, 0, vector, 0, 1);
    kernels.advance(1);
    kernels.copyPoints(this.x);
    return packed.readPoints(this.x, this.result);
  }

  private substitute(loads: Float64Array): void {
    const { packed, vector } = this;
    packed.writeRows(vector, loads);
    packed.cholesky.forward(vector);
    packed.cholesky.backward(vector);
  }
}
