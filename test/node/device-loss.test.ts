// Lost devices: the real WebGPU engine, whose real device is destroyed under it.
import { expect, onTestFinished, test } from 'vitest';
import { createGpuEngine } from '../../src/engines/gpu/engine.js';
import { requestAdapter } from '../../src/node/gpu.js';
import { runKept } from '../../src/node/run.js';
import { RunError } from '../../src/runs/run.js';
import { searchCommand } from '../../src/runs/search.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { on, untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';

const SIMULATION = { code: 'alamouti', snr: [0, 10], blocks: 1e6 };

/** An engine whose device is destroyed just after each submission that `fatal` picks, counted from 1. */
async function fragileEngine(fatal: (submission: number) => boolean) {
  const seen = { devices: 0, submissions: 0 };
  const engine = await createGpuEngine(async () => {
    const adapter = await requestAdapter();
    async function requestDevice(...wanted: [GPUDeviceDescriptor?]): Promise<GPUDevice> {
      const device = await adapter.requestDevice(...wanted);
      const { queue } = device;
      const submit = (commands: GPUCommandBuffer[]): void => {
        queue.submit(commands);
        if (fatal(++seen.submissions)) device.destroy();
      };
      seen.devices++;
      return Object.defineProperty(device, 'queue', { value: standIn(queue, { submit }) });
    }
    return standIn(adapter, { requestDevice });
  });
  onTestFinished(() => engine.close());
  return { context: on(engine), seen };
}

/** A native object with some of its methods replaced. */
function standIn<Real extends object>(real: Real, replaced: object): Real {
  return new Proxy({} as Real, {
    get(_, key) {
      const value = replaced[key] ?? real[key];
      return typeof value === 'function' ? value.bind(real) : value;
    },
  });
}

test.each([
  ['simulation', simulateCommand, SIMULATION],
  ['search', searchCommand, { code: 'dalton-1', step: 'pi/256', map: 0 }],
])('a %s that loses two devices gives the unbroken result', async (_, command, options) => {
  const sound = await fragileEngine(() => false);
  const fragile = await fragileEngine((submission) => submission === 2 || submission === 5);
  const result = await runKept(command, options, undefined, fragile.context);
  expect(fragile.seen.devices).toBe(3);
  expect(untimed(result)).toEqual(untimed(await runKept(command, options, undefined, sound.context)));
});

test('a device that is always lost ends the run after three new ones, and the run can be resumed', async () => {
  const file = freshFolder().path('run.checkpoint');
  let broken = false;
  const { context, seen } = await fragileEngine(() => broken);
  const onProgress = (): void => {
    broken = true;
  };
  const error = await runKept(simulateCommand, SIMULATION, { file }, { ...context, onProgress }).catch(
    (caught) => caught,
  );
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/lost 4 times.*--engine cpu/);
  expect(error.result.points[0].blocks).toBeGreaterThan(0);
  expect(seen.devices).toBe(4);

  const sound = (await fragileEngine(() => false)).context;
  expect(untimed(await runKept(simulateCommand, SIMULATION, { file, resume: true }, sound))).toEqual(
    untimed(await runKept(simulateCommand, SIMULATION, undefined, sound)),
  );
});
