const PAGE = 65_536;

/** The address of an array in a workspace. */
export type Address = number;

/** WebAssembly memory that kernels share. It is handed out once, zeroed, and freed with the workspace. */
export class Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 2 });
  private used = 64;

  /** The kernels' exports, typed by the caller. */
  load<Kernels>(module: WebAssembly.Module): Kernels {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Kernels;
  }

  /** Invalidates every view taken before. */
  allocate(bytes: number): Address {
    const address = this.used;
    this.used += Math.ceil(bytes / 64) * 64;
    const size = this.memory.buffer.byteLength;
    if (this.used > size) this.memory.grow(Math.ceil(Math.max(this.used - size, Math.min(size, 2 ** 26)) / PAGE));
    return address;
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
