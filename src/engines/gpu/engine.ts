// The WebGPU engine: builds each plan's kernel, and carries on with a new device when one is lost.
import type { Plan, Tally } from '../../plans/plan.js';
import type { EngineInfo } from '../../plans/result.js';
import type { Batch, Engine } from '../engine.js';
import { type Device, dispatchCapacity, openDevice, type Wait } from './device.js';
import type { Kernel } from './kernel.js';
import { kernelFor } from './kernels.js';

/** How often one batch is tried again on a new device. */
const MOST_RETRIES = 3;

function describeAdapter({ info }: GPUAdapter): EngineInfo {
  const name = info.device || info.description || `${info.vendor} ${info.architecture}`.trim() || 'WebGPU';
  const all = `${info.vendor} ${info.architecture} ${info.device} ${info.description}`;
  const software = info.isFallbackAdapter || /llvmpipe|lavapipe|swiftshader|basic.render|software/i.test(all);
  return { name: 'gpu', adapter: name, software };
}

/** A dispatch fails a moment before its device says that it is lost. */
function lossOf(device: Device): Promise<string | undefined> {
  return Promise.race([
    device.lost,
    new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), 200)),
  ]);
}

/** `requestAdapter` is called again after each lost device, since an adapter gives only one. */
export async function createGpuEngine(
  requestAdapter: () => Promise<GPUAdapter>,
  wait?: Wait,
): Promise<Engine> {
  const adapter = await requestAdapter();
  let current = openDevice(adapter, wait);
  await current;
  const kernels = new WeakMap<Plan, Kernel>();
  let closed = false;

  async function dispatch(kernel: Kernel, batch: Batch): Promise<Tally[]> {
    for (let retries = 0; ; retries++) {
      const opening = current;
      const device = await opening;
      try {
        return await device.run(kernel, batch);
      } catch (error) {
        const loss = closed ? undefined : await lossOf(device);
        if (closed || loss === undefined) throw error;
        if (retries === MOST_RETRIES) {
          throw new Error(`The GPU was lost ${retries + 1} times in a row (${loss}). Try --engine cpu.`);
        }
        if (current === opening) current = requestAdapter().then((fresh) => openDevice(fresh, wait));
      }
    }
  }

  return {
    info: describeAdapter(adapter),
    depth: 2,
    // Two in flight make each about 60 ms: well inside a driver's watchdog, and long beside a read-back.
    batchSeconds: 0.12,
    async run(plan, batch) {
      const kernel = kernels.get(plan) ?? kernelFor(plan);
      kernels.set(plan, kernel);
      const capacity = dispatchCapacity(kernel);
      const parts: Promise<Tally[]>[] = [];
      for (let done = 0; done < batch.count; done += capacity) {
        const count = Math.min(capacity, batch.count - done);
        parts.push(dispatch(kernel, { ...batch, first: batch.first + done, count }));
      }
      return ([] as Tally[]).concat(...(await Promise.all(parts)));
    },
    async close() {
      closed = true;
      (await current.catch(() => undefined))?.destroy();
    },
  };
}
