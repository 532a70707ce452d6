// Stands in for the solver in its thread. The width of the bridge says how to behave.
import { taskHandler } from '../../dist/infra/threads/task.js';

const hoard = [];
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

const behaviours = {
  11: () => {
    throw new Error('a slip in the solver');
  },
  12: () => process.exit(1),
  13: () => {
    for (;;) pause(1000);
  },
  14: () => {
    for (;;) hoard.push(new Array(1e5).fill(0.5));
  },
  15: () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    for (;;) memory.grow(256);
  },
  16: () => {
    for (let megabytes = 0; megabytes < 2000; megabytes += 16, pause(20)) hoard.push(new Uint8Array(2 ** 24).fill(1));
  },
  17: () => pause(400),
};

/** A value by its name, wherever the job keeps it. */
const find = (job, name) => Number(new RegExp(`"${name}(?:_m)?":([^,}]+)`).exec(JSON.stringify(job))[1]);

export default taskHandler((job) => {
  behaviours[find(job, 'width')]?.();
  const factor = find(job, 'ring') * 10;
  return {
    finding: { status: 'ok', factor_lower: factor, factor_upper: factor, mode: 'hinges' },
    fields: { joints: [0, 1, 2].map((joint) => ({ joint, normal_kN: factor * joint, hinge: joint === 1 })) },
  };
});
