// A WebGPU adapter that computes nothing, but takes the time that a large GPU would. Its output is that of a
// Monte Carlo kernel whose every chunk is whole: the sample count, no deferred samples, then the sums.

/** Workgroups that run side by side. A dispatch takes a whole number of such waves. */
const WAVE_CHUNKS = 1024;
const SUBMIT_MS = 0.1;
const READ_BACK_MS = 1;
const SUM = 650;

export function simulatedAdapter({ chunksPerSecond, chunkBlocks }) {
  const nothing = () => ({});
  let freeAt = 0;
  let chunks = 0;
  let readback;
  let output = new Float32Array();

  /** Filled once and reused, since a real device fills it at no cost to the host. */
  function outputOf(words, chunkWords) {
    if (output.length < words) {
      output = new Float32Array(2 * words).fill(SUM);
      for (let at = 0; at < output.length - 1; at += chunkWords) output.set([chunkBlocks, 0], at);
    }
    return output.buffer;
  }

  function createBuffer({ size }) {
    const buffer = {
      size,
      destroy: nothing,
      unmap: nothing,
      async mapAsync() {
        const wait = buffer.doneAt + READ_BACK_MS - performance.now();
        if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
      },
      getMappedRange: (_offset, bytes) => outputOf(bytes / 4, bytes / 4 / buffer.chunks).slice(0, bytes),
    };
    return buffer;
  }

  const pass = {
    setPipeline: nothing,
    setBindGroup: nothing,
    dispatchWorkgroups(count) {
      chunks = count;
    },
    end: nothing,
  };
  const encoder = {
    clearBuffer: nothing,
    beginComputePass: () => pass,
    copyBufferToBuffer(_source, _from, destination) {
      readback = destination;
    },
    finish: nothing,
  };
  const device = {
    lost: new Promise(() => {}),
    createBuffer,
    createCommandEncoder: () => encoder,
    createComputePipelineAsync: async () => ({}),
    createShaderModule: nothing,
    pushErrorScope: nothing,
    popErrorScope: async () => null,
    createBindGroup: nothing,
    createBindGroupLayout: nothing,
    createPipelineLayout: nothing,
    destroy: nothing,
    queue: {
      writeBuffer: nothing,
      submit() {
        const waves = Math.ceil(chunks / WAVE_CHUNKS);
        freeAt =
          Math.max(freeAt, performance.now() + SUBMIT_MS) + (1000 * waves * WAVE_CHUNKS) / chunksPerSecond;
        Object.assign(readback, { doneAt: freeAt, chunks });
      },
    },
  };
  return { info: { device: 'simulated' }, requestDevice: async () => device };
}
