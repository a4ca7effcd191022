// Class II in gpu.js's WebGPU mode, on the product's adapter: one kernel draws, sends, detects and counts.
// usage: node class2-gpujs.mjs GPU_JS_PATH SNR_DB SECONDS SEED
import { createRequire } from 'node:module';
import { requestAdapter } from '../../dist/node/gpu.js';
import { settings } from '../harness/settings.mjs';

const [gpuJsPath, snrDb, seconds] = process.argv.slice(2);
const THREADS = 16384;
const BLOCKS_EACH = 64;

Object.defineProperty(globalThis, 'navigator', {
  value: { gpu: { requestAdapter: () => requestAdapter(settings.adapter) } },
});
const { GPU } = createRequire(import.meta.url)(gpuJsPath);

function gaussian(variance) {
  const radius = Math.sqrt(-variance * Math.log(1 - Math.random()));
  const angle = 2 * Math.PI * Math.random();
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** The sum (sign 1) or difference (sign −1) of pair number `index`, as it enters the matrix. */
function entry(index, sign) {
  const first = (Math.PI / 2) * Math.floor(index / 4);
  const second = (Math.PI / 2) * (index % 4) + Math.PI / 4;
  const root = Math.sqrt(0.5);
  return [
    root * (Math.cos(first) + sign * Math.cos(second)),
    root * (Math.sin(first) + sign * Math.sin(second)),
  ];
}

/** Sends x and y in an Alamouti block over the gains g and h. Returns the matched filter's two outputs. */
function alamouti(x, y, g, h, noise) {
  const m = gaussian(noise);
  const n = gaussian(noise);
  const a = x[0] * g[0] - x[1] * g[1] + y[0] * h[0] - y[1] * h[1] + m[0];
  const b = x[0] * g[1] + x[1] * g[0] + y[0] * h[1] + y[1] * h[0] + m[1];
  const c = x[0] * h[0] + x[1] * h[1] - y[0] * g[0] - y[1] * g[1] + n[0];
  const d = x[1] * h[0] - x[0] * h[1] - y[1] * g[0] + y[0] * g[1] + n[1];
  return [
    g[0] * a + g[1] * b + h[0] * c - h[1] * d,
    g[0] * b - g[1] * a + h[0] * d + h[1] * c,
    h[0] * a + h[1] * b - g[0] * c + g[1] * d,
    h[0] * b - h[1] * a - g[0] * d - g[1] * c,
  ];
}

/** ML over a pair's 16 candidates. Once the loop is unrolled, the compiler knows every entry. */
function detect(p0, p1, q0, q1, alpha, beta) {
  let least = 1e30;
  let best = 0;
  for (let index = 0; index < 16; index++) {
    const x = entry(index, 1);
    const y = entry(index, -1);
    const energy = alpha * (x[0] * x[0] + x[1] * x[1]) + beta * (y[0] * y[0] + y[1] * y[1]);
    const metric = energy - 2 * (x[0] * p0 + x[1] * p1 + y[0] * q0 + y[1] * q1);
    if (metric < least) {
      least = metric;
      best = index;
    }
  }
  return best;
}

function blockErrors(noise) {
  let errors = 0;
  for (let block = 0; block < this.constants.BLOCKS_EACH; block++) {
    const one = Math.floor(16 * Math.random());
    const two = Math.floor(16 * Math.random());
    const e = gaussian(1);
    const f = gaussian(1);
    const g = gaussian(1);
    const h = gaussian(1);
    const p = alamouti(entry(one, 1), entry(two, 1), e, f, noise);
    const q = alamouti(entry(one, -1), entry(two, -1), g, h, noise);
    const alpha = e[0] * e[0] + e[1] * e[1] + f[0] * f[0] + f[1] * f[1];
    const beta = g[0] * g[0] + g[1] * g[1] + h[0] * h[0] + h[1] * h[1];
    const first = detect(p[0], p[1], q[0], q[1], alpha, beta);
    const second = detect(p[2], p[3], q[2], q[3], alpha, beta);
    if (first !== one || second !== two) errors++;
  }
  return errors;
}

const gpu = new GPU({ mode: 'webgpu' });
const pair = 'Array(2)';
const number = 'Number';
gpu.addFunction(gaussian, { argumentTypes: [number], returnType: pair });
gpu.addFunction(entry, { argumentTypes: [number, number], returnType: pair });
gpu.addFunction(alamouti, { argumentTypes: [pair, pair, pair, pair, number], returnType: 'Array(4)' });
gpu.addFunction(detect, { argumentTypes: Array(6).fill(number), returnType: number });
const kernel = gpu.createKernel(blockErrors, {
  output: [THREADS],
  constants: { BLOCKS_EACH },
  argumentTypes: ['Float'],
});

const batch = async () => (await kernel(2 / 10 ** (snrDb / 10))).reduce((sum, count) => sum + count);
await batch();
const report = { work: 0, seconds: 0, errors: 0 };
for (const start = performance.now(); report.seconds < seconds; report.work += THREADS * BLOCKS_EACH) {
  report.errors += await batch();
  report.seconds = (performance.now() - start) / 1000;
}
console.log(JSON.stringify(report));
// gpu.js keeps its device, which would keep Node running.
process.exit();
