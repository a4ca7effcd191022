// Runs a piece of WGSL on the device.
import { afterAll } from 'vitest';
import { openDevice } from '../../src/engines/gpu/device.js';
import { requestAdapter } from '../../src/node/gpu.js';
import { napUntil } from '../../src/node/nap.js';

/** A WebGPU device that runs kernels and snippets directly. */
export function useDevice() {
  let opened = null;
  afterAll(async () => (await opened)?.destroy());
  const run = async (kernel, batch) => {
    opened ??= requestAdapter().then((adapter) => openDevice(adapter, napUntil));
    return (await opened).run(kernel, batch);
  };
  /** Runs a whole shader once, with an output of `length` words. */
  const runSource = async (source, length) => {
    const kernel = {
      source,
      wordsPerChunk: length,
      uniforms: () => new ArrayBuffer(16),
      tally: (output) => output,
    };
    return (await run(kernel, { first: 0, count: 1 }))[0];
  };
  /** Runs `body` once, with `out` an array of `length` words. */
  const evaluate = (source, body, length) =>
    runSource(
      `${source}
        @group(0) @binding(1) var<storage, read_write> out: array<u32>;
        @compute @workgroup_size(1) fn main() { ${body} }`,
      length,
    );
  return { run, runSource, evaluate };
}
