// Named constellations by their geometry and labels, and tables as people save them.
import { describe, expect, test } from 'vitest';
import type { Constellation } from '../../src/codes/constellation.js';
import { resolveConstellation } from '../../src/codes/constellations.js';
import { complex, energy, magnitude, scale, subtract } from '../../src/math/complex.js';
import { expectMatrix, refusal } from './support.js';

const bitsApart = (a: number, b: number) => (a ^ b).toString(2).replaceAll('0', '').length;

/** The mean number of bits lost in an error to a nearest neighbour: 1 for a Gray code. */
function grayPenalty({ points, labels }: Constellation): number {
  const lost = points.map((point, i) => {
    const distances = points.map((other, k) => (k === i ? Infinity : magnitude(subtract(point, other))));
    const least = Math.min(...distances);
    const nearest = labels.filter((_, k) => distances[k] < 1.01 * least);
    return nearest.reduce((bits, label) => bits + bitsApart(label, labels[i]), 0) / nearest.length;
  });
  return lost.reduce((a, b) => a + b) / points.length;
}

const SIZES = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];

test.each(['psk', 'pam', 'qam'])('%s has distinct points, unit energy and every label once', (family) => {
  for (const size of SIZES) {
    const { points, labels, bits } = resolveConstellation(`${size}${family}`);
    expect(2 ** bits).toBe(size);
    expect(new Set(points.map(({ re, im }) => `${re} ${im}`)).size).toBe(size);
    expect(points.reduce((sum, point) => sum + energy(point), 0) / size).toBeCloseTo(1, 12);
    expect(labels.toSorted((a, b) => a - b)).toEqual([...points.keys()]);
  }
});

test.each([
  'bpsk',
  'qpsk',
  '8psk',
  '64psk',
  '2pam',
  '4pam',
  '32pam',
  '4qam',
  '8qam',
  '16qam',
  '64qam',
  '256qam',
])('%s has Gray labels', (name) => expect(grayPenalty(resolveConstellation(name))).toBe(1));

// Smith 1975: 7/6 for 32 points, and 1 + 1/√(2M) + 1/(3M) above that.
test.each([
  [32, 6, 7 / 6],
  [128, 12, 1 + 1 / 16 + 1 / 384],
  [512, 24, 1 + 1 / 32 + 1 / 1536],
])('%iqam is a cross %i wide, with the Gray penalty %f', (size, width, penalty) => {
  const constellation = resolveConstellation(`${size}qam`);
  const unit = Math.sqrt((2 / 3) * ((31 * size) / 32 - 1));
  for (const { re, im } of constellation.points) {
    const [x, y] = [re, im].map((part) => Math.abs(part * unit));
    expect(Math.max(x, y)).toBeLessThan(width);
    expect(Math.min(x, y)).toBeLessThan((2 * width) / 3);
  }
  expect(grayPenalty(constellation)).toBeCloseTo(penalty, 12);
});

test.each([4, 16, 64, 1024])('the label of %iqam splits into one part for each axis', (size) => {
  const { points, labels } = resolveConstellation(`${size}qam`);
  const side = Math.sqrt(size);
  expect(new Set(points.map(({ re }, k) => `${re} ${Math.floor(labels[k] / side)}`)).size).toBe(side);
  expect(new Set(points.map(({ im }, k) => `${im} ${labels[k] % side}`)).size).toBe(side);
});

test('qpsk lies on the axes, and 4qam between them', () => {
  expect(resolveConstellation('qpsk').points).toEqual([
    complex(1),
    complex(0, 1),
    complex(-1),
    complex(0, -1),
  ]);
  for (const { re, im } of resolveConstellation('4qam').points)
    expect(Math.abs(re * im)).toBeCloseTo(0.5, 14);
});

test('names are read in any letter case, with or without a hyphen', () => {
  const names = ['QPSK', '4-PSK', '2psk', '16-QAM', 'qam16', ' 4 Pam '].map(
    (name) => resolveConstellation(name).name,
  );
  expect(names).toEqual(['qpsk', 'qpsk', 'bpsk', '16qam', '16qam', '4pam']);
});

describe('tables', () => {
  const points = [complex(1.5, 0.5), complex(-0.5, 1), complex(-1, -0.25), complex(0, -2)];
  const unitPoints = points.map((point) => scale(point, 1 / Math.sqrt(8.8125 / 4)));

  test.each([
    '1.5 0.5 3\n-0.5 1 0\n-1 -0.25 1\n0 -2 2',
    '1.5,0.5,11\n-0.5,1,00\n-1,-0.25,01\n0,-2,10',
    '1.5, 0.5, 11\n-0.5, 1, 0\n-1, -0.25, 1\n0, -2, 10',
    '1.5\t0.5\t4\n-0.5\t1\t1\n-1\t-0.25\t2\n0\t-2\t3\n',
    '1,5;0,5;3\n-0,5;1;0\n;;\n-1;-0,25;1\n0;-2;2',
    '1,5\t0,5\t3\n-0,5\t1\t0\n-1\t-0,25\t1\n0\t-2\t2',
    '1,5 0,5 3\n-0,5 1 0\n-1 -0,25 1\n0 -2 2',
    '"1,5","0,5","3"\n"-0,5","1","0"\n"-1","-0,25","1"\n"0","-2","2"',
    '11 1.5 0.5\n00 -0.5 1\n01 -1 -0.25\n10 0 -2',
    '\ufeffMy 4 points, 2024\r\n\r\nLabel,Q,I\r\n3,0.5,1.5\r\n0,1,−0.5\r\n1,–0.25,−1\r\n2,−2,0\r\n',
    'index,Real part,Imaginary part,bits\n0,1.5,.5,0b11\n1,-.5,1,0b00\n2,-1,-.25,0b01\n3,0,-2,0b10',
    ',re,im,label,\n0,1.5,.5,3,\n1,-.5,1,0,\n2,-1,-.25,1,\n3,0,-2,2,',
    '# label im re\n3 0.5 1.5\n0 1 -0.5 # second\n1 -0.25 -1\n2 -2 0',
    'im,re,label,note\nV,V,-,-\n0.5,1.5,3,outer ring\n1,-0.5,0,inner\n-0.25,-1,1,inner\n-2,0,2,outer ring',
    '```csv\n1.5,0.5,11\n-0.5,1,00\n-1,-0.25,01\n0,-2,10\n```',
    '11: 1.5+0.5j\n00: -0.5+j\n01: -1-0.25j\n10: -2j',
    '1.5+0.5j 3\n-0.5+j 0\n-1-0.25i 1\n-2j 2',
    '11  1.5000 + 0.5000i\n00 -0.5000 + 1.0000i\n01 -1.0000 - 0.2500i\n10  0.0000 - 2.0000i',
    '(1.5+0.5j), 3\n(-0.5+1j), 0\n(-1-0.25j), 1\n-2j, 2',
    'C = [3/2 1/2 3; -1/2 1 0; -1 -1/4 1; 0 -sqrt(4) 2];',
    '[[1.5, 0.5, 3], [-0.5, 1, 0], [-1, -0.25, 1], [0, -2, 2]]',
    'np.array([[1.5, 0.5, 3],\n [-0.5, 1, 0],\n [-1, -0.25, 1],\n [0, -2, 2]])',
    '| re | im | label |\n|---|---|---|\n| 1.5 | 0.5 | 3 |\n| -0.5 | 1 | 0 |\n| -1 | -0.25 | 1 |\n| 0 | -2 | 2 |',
    '3e0 1.0E+00 3.000000000000000000e+00\n-1 2 0.0\n-2 -5e-1 1\n0 -4 2',
  ])('%j', (text) => {
    const constellation = resolveConstellation(text);
    expectMatrix([constellation.points], [unitPoints]);
    expect(constellation.labels).toEqual([3, 0, 1, 2]);
    expect(resolveConstellation(constellation.text)).toEqual(constellation);
  });

  test.each([
    '1\nj\n-1\n-j',
    '1,0\n0,1\n-1,0\n0,-1',
    '(1, 0)\n(0, 1)\n(-1, 0)\n(0, -1)',
    '1, j, -1, -j',
    '[1 1i -1 -1i]',
    '[1; 1i; -1; -1i]',
    'np.array([1, 1j,\n -1, -1j])',
    '[1+j, -1+j, -1-j, 1-j]/(1+j)',
    'exp(j*pi/2*[0 1 2 3])',
    'exp(2i*pi*(0:3)/4)',
    'np.exp(2j*np.pi*np.arange(4)/4)',
    '{1, j, -1, -j}',
    '[ 1. +0.j  0. +1.j -1.e+00+0.j\n -0. -1.j]',
    'ans =\n\n 1.0 + 0.0i   0.0 + 1.0i  -1.0 + 0.0i   0.0 - 1.0i',
    ' Columns 1 through 3\n\n 1.0 + 0.0i   0.0 + 1.0i  -1.0 + 0.0i\n\n Column 4\n\n 0.0 - 1.0i',
    'I Q\n2 0\n0 2\n-2 0\n0 -2',
    'amplitude, phase (deg)\n1, 0\n1, 90\n1, 180\n1, 270',
  ])('%j is QPSK, and gets Gray labels', (text) => {
    const constellation = resolveConstellation(text);
    expectMatrix([constellation.points], [resolveConstellation('qpsk').points]);
    expect(grayPenalty(constellation)).toBe(1);
  });

  test.each(['16psk', '8pam', '8qam', '64qam'])(
    'the shuffled, rounded points of %s get Gray labels',
    (name) => {
      const { points } = resolveConstellation(name);
      const rows = points
        .map((_, k) => points[(5 * k + 3) % points.length])
        .map(({ re, im }) => `${re.toFixed(4)} ${im.toFixed(4)}`);
      expect(grayPenalty(resolveConstellation(rows.join('\n')))).toBe(1);
    },
  );

  test.each([
    ['qspk', 'Did you mean qpsk?'],
    ['', 'no constellation'],
    ['points.csv', 'no file or constellation'],
    ['12qam', 'power of two'],
    ['16', '1 point'],
    ['8192qam', 'past the limit'],
    ['1\n'.repeat(5000), 'past the limit'],
    ['re im\n', 'no points'],
    ['1 0\n0 1\n-1 0', '3 points'],
    ['1 0\n-1', 'Line 2 of the constellation: This row has 1 value'],
    ['1 0\n1.0 0', 'also on line 1'],
    ['1 0\n-1 NaN', '"NaN" is not a number'],
    ['re,im,label\n-,-,\nabout 1,1,0\n-1,0,1', '"about 1" is not a number'],
    ['NaN 1\n1 0\n-1 0', '"NaN" is not a number'],
    ['#DIV/0!,1\n1,0\n-1,0', '"#DIV/0!" is not a number'],
    ['1 0\n-1 O', '"O" is not a number'],
    ['1 0 0\n0 1 1\n-1 0 1\n0 -1 3', 'Line 3 of the constellation: The label "1" is repeated'],
    ['1 0 0\n0 1 1\n-1 0 2\n0 -1 7', 'The label "7"'],
    ['0,5\n-0,5\n1,5\n-1,5', 'mark decimals'],
    ['-3 0\n-1 1\n1 3\n3 2', 'labels or coordinates'],
    ['0 1 1\n1 -1 0', 'first or the last'],
    ['r phase\n1 0\n1 3', 'degrees'],
  ])('%j is refused: %s', (text, cause) => {
    expect(refusal(() => resolveConstellation(text)).message).toContain(cause);
  });
});
