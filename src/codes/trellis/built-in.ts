// The built-in trellis codes, each in a form that a user could have typed.

export interface BuiltInTrellis {
  name: string;
  summary: string;
  /** The inner code that it is designed for. A space-time trellis code has none. */
  inner?: string;
  text: string;
}

const entry = (
  name: string,
  summary: string,
  inner: string | undefined,
  ...lines: string[]
): BuiltInTrellis => ({
  name,
  summary,
  inner,
  text: [`name ${name}`, ...lines].join('\n'),
});

const ungerboeck = (states: number, parity: string): BuiltInTrellis =>
  entry(
    `ungerboeck-${states}`,
    `Ungerboeck's ${states}-state 8-PSK code, 2 bits a point, over any orthogonal code`,
    'alamouti',
    'constellation 8psk',
    `parity ${parity}`,
  );

const tarokh = (states: number, ...rows: string[]): BuiltInTrellis =>
  entry(
    `tsc-${states}`,
    `Tarokh, Seshadri and Calderbank's ${states}-state QPSK space-time code: 2 antennas, 2 bit/s/Hz`,
    undefined,
    'constellation qpsk',
    ...rows.map((row) => `generator ${row}`),
  );

export const TRELLISES: readonly BuiltInTrellis[] = [
  ungerboeck(4, '5 2 0'),
  ungerboeck(8, '11 02 04'),
  ungerboeck(16, '23 04 16'),
  tarokh(4, '(0,2) (2,0)', '(0,1) (1,0)'),
  tarokh(8, '(0,2) (2,0)', '(0,1) (1,0) (2,2)'),
  tarokh(16, '(0,2) (2,0) (0,2)', '(0,1) (1,2) (2,0)'),
  entry(
    'mtcm-alamouti-4',
    "4-state QPSK MTCM for fast fading: 1.5 bit/s/Hz, diversity 4 (Memarzadeh's figure 4.3)",
    'alamouti',
    'constellation qpsk',
    'mtcm states 4 bits 6 multiplicity 4 block 2',
  ),
  entry(
    'mtcm-siso-8',
    "8-state 8-PSK MTCM for one antenna: 1.5 bit/s/Hz, diversity 4 (Memarzadeh's figure 4.3)",
    'siso',
    'constellation 8psk',
    'mtcm states 8 bits 6 multiplicity 4 block 1',
  ),
  entry(
    'mtcm-alamouti-2',
    "2-state QPSK MTCM: 1 bit/s/Hz, diversity 2 in slow and 4 in fast fading (Memarzadeh's figure 4.4)",
    'alamouti',
    'constellation qpsk',
    'mtcm states 2 bits 4 multiplicity 4 block 2',
  ),
  entry(
    'mtcm-square-4',
    "4-state QPSK MTCM for rate-3/4 designs: 1 bit/s/Hz, diversity 2·Nt (Memarzadeh's figure 5.4)",
    'square:4',
    'constellation qpsk',
    'mtcm states 4 bits 8 multiplicity 6 block 3',
  ),
  // The best of a random search over cosets of a group of four words, by determinant and then product distance.
  entry(
    'greedy-2',
    "stbc-lab's own 2-state QPSK space-time code: 1 bit/s/Hz, diversity 2 in slow and 3 in fast fading",
    undefined,
    'constellation qpsk',
    'antennas 2',
    '0 -> 0 : 0 0 0 0 0 0 | 2 2 0 2 2 0 | 0 2 2 0 2 2 | 2 0 2 2 0 2',
    '0 -> 1 : 1 0 3 2 1 0 | 3 2 3 0 3 0 | 1 2 1 2 3 2 | 3 0 1 0 1 2',
    '1 -> 0 : 1 1 0 1 3 3 | 3 3 0 3 1 3 | 1 3 2 1 1 1 | 3 1 2 3 3 1',
    '1 -> 1 : 2 1 3 3 0 3 | 0 3 3 1 2 3 | 2 3 1 3 2 1 | 0 1 1 1 0 1',
  ),
];
