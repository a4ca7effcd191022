// The built-in trellis codes, each in a form that a user could have typed.

interface BuiltInTrellis {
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
    "Ungerboeck's 8-PSK outer code, 2 bits a point",
    'alamouti',
    'constellation 8psk',
    `parity ${parity}`,
  );

const tarokh = (states: number, ...rows: string[]): BuiltInTrellis =>
  entry(
    `tsc-${states}`,
    "Tarokh, Seshadri and Calderbank's QPSK space-time code, 2 bit/s/Hz",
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
  // The sizes of Memarzadeh (2001): figure 4.3 twice, then figures 4.4 and 5.4.
  entry(
    'mtcm-alamouti-4',
    'QPSK MTCM over alamouti, 1.5 bit/s/Hz, diversity 4 in fast fading',
    'alamouti',
    'constellation qpsk',
    'mtcm states 4 bits 6 multiplicity 4 block 2',
  ),
  entry(
    'mtcm-siso-8',
    '8-PSK MTCM over siso, 1.5 bit/s/Hz, diversity 4 in fast fading',
    'siso',
    'constellation 8psk',
    'mtcm states 8 bits 6 multiplicity 4 block 1',
  ),
  entry(
    'mtcm-alamouti-2',
    'QPSK MTCM over alamouti, 1 bit/s/Hz, diversity 4 in fast fading',
    'alamouti',
    'constellation qpsk',
    'mtcm states 2 bits 4 multiplicity 4 block 2',
  ),
  entry(
    'mtcm-square-4',
    'QPSK MTCM over square:3 or 4, 1 bit/s/Hz, diversity 6 or 8 in fast fading',
    'square:4',
    'constellation qpsk',
    'mtcm states 4 bits 8 multiplicity 6 block 3',
  ),
  // The best of a random search over cosets of a group of four words, by determinant and then product distance.
  entry(
    'greedy-2',
    "stbc-lab's own QPSK space-time code, 1 bit/s/Hz, diversity 3 in fast fading",
    undefined,
    'constellation qpsk',
    'antennas 2',
    '0 -> 0 : 0 0 0 0 0 0 | 2 2 0 2 2 0 | 0 2 2 0 2 2 | 2 0 2 2 0 2',
    '0 -> 1 : 1 0 3 2 1 0 | 3 2 3 0 3 0 | 1 2 1 2 3 2 | 3 0 1 0 1 2',
    '1 -> 0 : 1 1 0 1 3 3 | 3 3 0 3 1 3 | 1 3 2 1 1 1 | 3 1 2 3 3 1',
    '1 -> 1 : 2 1 3 3 0 3 | 0 3 3 1 2 3 | 2 3 1 3 2 1 | 0 1 1 1 0 1',
  ),
];
