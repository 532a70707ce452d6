const PAGE = 65_536;
const CACHE_LINE = 64;

/** The address of an array in a workspace. */
export type Address = number;

/** Fresh memory costs a page fault for every 4 kB, so a few modest ones are kept for reuse. */
const spares: WebAssembly.Memory[] = [];
const MOST_SPARES = 2;
const LARGEST_SPARE = 2 ** 27;

/** Memory doubles as it fills, but by no more spare bytes than this at once. */
const LARGEST_GROWTH = 2 ** 26;

/** WebAssembly memory that kernels share. It is handed out once, zeroed, and freed or released as a whole. */
export class Workspace {
  private readonly memory = spares.pop() ?? new WebAssembly.Memory({ initial: 2 });
  /** Address 0 stands for none, so it is never handed out. */
  private used = CACHE_LINE;

  /** The kernels' exports, typed by the caller. */
  load<Kernels>(module: WebAssembly.Module): Kernels {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Kernels;
  }

  /** Invalidates every view taken before. */
  allocate(bytes: number): Address {
    const address = this.used;
    this.used += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    const size = this.memory.buffer.byteLength;
    if (this.used > size)
      this.memory.grow(Math.ceil(Math.max(this.used - size, Math.min(size, LARGEST_GROWTH)) / PAGE));
    return address;
  }

  /** Nothing may use the workspace, or its kernels, afterwards. */
  release(): void {
    if (spares.length === MOST_SPARES || this.memory.buffer.byteLength > LARGEST_SPARE) return;
    new Uint8Array(this.memory.buffer, 0, this.used).fill(0);
    spares.push(this.memory);
  }

  storeIntegers(values: Int32Array): Address {
    const address = this.allocate(4 * values.length);
    this.integers(address, values.length).set(values);
    return address;
  }

  storeDoubles(values: ArrayLike<number>): Address {
    const address = this.allocate(8 * values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  doubles(address: Address, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }
}

/** Compiles on first use, so that a command that solves nothing pays nothing. */
export function lazyModule(base64: string): () => WebAssembly.Module {
  let module: WebAssembly.Module | undefined;
  return () => {
    module ??= new WebAssembly.Module(Buffer.from(base64, 'base64'));
    return module;
  };
}
