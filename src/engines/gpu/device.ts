// Compiles kernels and dispatches them on one WebGPU device.
import type { Tally } from '../../plans/plan.js';
import type { Batch } from '../engine.js';
import type { Kernel } from './kernel.js';

// Node has no GPUBufferUsage or GPUShaderStage globals, so these are the specification's values.
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
const COMPUTE_STAGE = 0x4;
const BINDINGS: GPUBufferBindingType[] = ['uniform', 'storage', 'read-only-storage', 'storage'];

/** WebGPU's default limits. */
const MOST_WORKGROUPS = 65_535;
const MOST_BUFFER_WORDS = 2 ** 25;
const KEPT_PIPELINES = 32;

/** How the platform waits for the device. */
export type Wait = <Value>(pending: Promise<Value>) => Promise<Value>;

export interface Device {
  /** Why the device is lost, once it is. */
  lost: Promise<string>;
  run(kernel: Kernel, batch: Batch): Promise<Tally[]>;
  destroy(): void;
}

/** The most chunks that one dispatch can take. */
export function dispatchCapacity({ wordsPerChunk, scratchWordsPerChunk = 0 }: Kernel): number {
  const fitting = Math.floor(MOST_BUFFER_WORDS / Math.max(wordsPerChunk, scratchWordsPerChunk));
  return Math.max(1, Math.min(MOST_WORKGROUPS, fitting));
}

async function compile(
  device: GPUDevice,
  layout: GPUPipelineLayout,
  code: string,
): Promise<GPUComputePipeline> {
  // The pipeline reports this module's error. Left uncaptured, it would fail the dispatches of other kernels.
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code });
  device.popErrorScope().catch(() => {});
  try {
    return await device.createComputePipelineAsync({ layout, compute: { module, entryPoint: 'main' } });
  } catch (error) {
    const problem = [...(await module.getCompilationInfo()).messages].find(({ type }) => type === 'error');
    if (!problem) throw error;
    const line = code.split('\n')[problem.lineNum - 1];
    throw new Error(`A kernel did not compile: ${problem.message}\n${problem.lineNum} | ${line}`);
  }
}

/** A buffer that is replaced when it must grow. */
function growing(device: GPUDevice, usage: number): (bytes: number) => GPUBuffer {
  let buffer: GPUBuffer | undefined;
  return (bytes) => {
    if (!buffer || buffer.size < bytes) {
      buffer?.destroy(); // Work already submitted keeps it alive.
      buffer = device.createBuffer({ usage, size: 2 ** Math.ceil(Math.log2(Math.max(bytes, 256))) });
    }
    return buffer;
  };
}

export async function openDevice(adapter: GPUAdapter, wait: Wait = (pending) => pending): Promise<Device> {
  const device = await adapter.requestDevice();
  let fault: string | undefined;
  device.onuncapturederror = ({ error }) => {
    fault ??= error.message;
  };
  const bindGroupLayout = device.createBindGroupLayout({
    entries: BINDINGS.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
  });
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindGroupLayout] });
  const pipelines = new Map<string, Promise<GPUComputePipeline>>();
  // The queue runs in order, so dispatches share these. Only a read-back buffer is held until it is read.
  const uniformBuffer = growing(device, UNIFORM | COPY_DST);
  const outputBuffer = growing(device, STORAGE | COPY_SRC | COPY_DST);
  const tableBuffer = growing(device, STORAGE | COPY_DST);
  const scratchBuffer = growing(device, STORAGE);
  const spareReadbacks: ReturnType<typeof growing>[] = [];
  let uploaded: Kernel | undefined;

  function pipelineFor(source: string): Promise<GPUComputePipeline> {
    const pipeline = pipelines.get(source) ?? wait(compile(device, layout, source));
    pipelines.delete(source);
    pipelines.set(source, pipeline);
    if (pipelines.size > KEPT_PIPELINES) pipelines.delete([...pipelines.keys()][0]);
    return pipeline;
  }

  function submit(pipeline: GPUComputePipeline, kernel: Kernel, batch: Batch, readback: GPUBuffer): void {
    const uniforms = kernel.uniforms(batch);
    const bytes = 4 * kernel.wordsPerChunk * batch.count;
    const buffers = [
      uniformBuffer(uniforms.byteLength),
      outputBuffer(bytes),
      tableBuffer(kernel.tables?.byteLength ?? 0),
      scratchBuffer(4 * (kernel.scratchWordsPerChunk ?? 0) * batch.count),
    ];
    device.queue.writeBuffer(buffers[0], 0, uniforms);
    if (uploaded !== kernel && kernel.tables?.length) {
      device.queue.writeBuffer(buffers[2], 0, kernel.tables as GPUAllowSharedBufferSource);
    }
    uploaded = kernel;
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(buffers[1], 0, bytes);
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: bindGroupLayout, entries }));
    pass.dispatchWorkgroups(batch.count);
    pass.end();
    encoder.copyBufferToBuffer(buffers[1], 0, readback, 0, bytes);
    device.queue.submit([encoder.finish()]);
  }

  async function run(kernel: Kernel, batch: Batch): Promise<Tally[]> {
    const pipeline = await pipelineFor(kernel.source);
    const bytes = 4 * kernel.wordsPerChunk * batch.count;
    const readbackBuffer = spareReadbacks.pop() ?? growing(device, MAP_READ | COPY_DST);
    const readback = readbackBuffer(bytes);
    submit(pipeline, kernel, batch, readback);
    await wait(readback.mapAsync(MAP_READ, 0, bytes));
    const memory = readback.getMappedRange(0, bytes).slice(0);
    readback.unmap();
    spareReadbacks.push(readbackBuffer);
    if (fault) throw new Error(`WebGPU refused a dispatch: ${fault}`);
    const output = { words: new Uint32Array(memory), floats: new Float32Array(memory) };
    const tallies: Tally[] = [];
    for (let i = 0; i < batch.count; i++) {
      tallies.push(kernel.tally(output, i * kernel.wordsPerChunk, batch.first + i, batch));
    }
    return tallies;
  }

  return { lost: device.lost.then(({ message }) => message), run, destroy: () => device.destroy() };
}
