// The unrolling and specialising of WGSL.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFolder } from '../../src/engines/gpu/fold.js';
import { specialise } from '../../src/engines/gpu/specialise.js';
import { useDevice } from '../support/device.js';

const { runSource } = useDevice();
const OUTPUT = '@group(0) @binding(1) var<storage, read_write> out: array<u32>;';

const wordsOf = async (source, length) => [...(await runSource(source, length)).words];

test('a folded expression has the value that the driver gives it', async () => {
  const { number } = fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 3, depthSize: 'max' },
      fc.constantFrom('a', 'b', 'c'),
      fc
        .tuple(tie('number'), fc.constantFrom('+', '-', '*', '/', '%'), tie('number'))
        .map((parts) => parts.join(' ')),
      tie('number').map((inner) => `(${inner})`),
      fc
        .tuple(fc.constantFrom('min', 'max'), tie('number'), tie('number'))
        .map(([name, x, y]) => `${name}(${x}, ${y})`),
      fc
        .tuple(tie('number'), tie('number'))
        .map(([x, y]) => `select(${x}, ${y}, (!(${x} >= ${y}) && a != b) || c == ${y})`),
    ),
  }));
  const names = { a: 3, b: 17, c: 40 };
  const [fold, scope] = [createFolder(), { value: (name) => names[name] }];
  const texts = fc
    .sample(number, { seed: 1, numRuns: 200 })
    .filter((text) => fold(text, scope) !== undefined);
  const stores = texts.map((text, i) => `out[${i}] = ${text};`).join('\n');
  const source = `${OUTPUT} @compute @workgroup_size(1) fn main() { let a = 3u; let b = 17u; let c = 40u; ${stores} }`;
  expect(texts.length).toBeGreaterThan(100);
  expect(await wordsOf(source, texts.length)).toEqual(texts.map((text) => fold(text, scope)));
});

test('specialising leaves no marked loop or known branch, and changes no result', async () => {
  const source = `${OUTPUT}
const SIZE = 4u;
const STEPS = array(5u, 1u, 7u, 2u);
fn square(i: u32) -> u32 {
  return i * i;
}
fn pick(i: u32, x: u32) -> u32 {
  if (i == 0u) {
    return 100u;
  }
  if (x % 2u == 1u) {
    return x + STEPS[i];
  } else if (i > 2u) {
    return square(i);
  } else {
    return square(x) + STEPS[x % SIZE];
  }
}
@compute @workgroup_size(1)
fn main() {
  for (var i = 0u; i < SIZE; i++) { // unroll
    let last = square(i) % SIZE;
    for (var j = last; j < i + 1u; j++) { // unroll if SIZE > 2u
      out[i] += pick(j, out[0] + i);
    }
    for (var last = 0u; last < out[0] % 3u + 2u; last++) {
      out[SIZE + i] += pick(last, i);
    }
  }
}`;
  const specialised = specialise(source);
  expect(specialised).not.toMatch(/for \(var [ij] /);
  expect(specialised.match(/fn pick__3_x[\s\S]*?return 9u;/)).not.toBeNull();
  expect(await wordsOf(specialised, 8)).toEqual(await wordsOf(source, 8));
});
