// The named codes. Each is text in the matrix language, and gets no treatment that a user's text does not.
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { nearest, normalizeText, quote } from '../base/text.js';
import type { Code } from './code.js';
import { halfRateText, lcpText, realText, sharmaText, squareText, vblastText } from './constructions.js';
import { CIOD, DALTON_1, DALTON_2, type PaperRotation, SHARMA } from './paper-rotations.js';
import { type ParseOptions, parseCode } from './parse.js';
import { matrixText } from './writing/layout.js';

export interface CatalogueEntry {
  /** A code's name, or a family's without its ":N". */
  name: string;
  description: string;
  source: string;
  /** The antenna counts N that a family has. A single code has none. */
  sizes?: readonly number[];
  /** Whether the design is orthogonal only with real constellations. */
  realOnly?: boolean;
  /** The code's text. A single code ignores `size`. */
  text(size: number): string;
  /** What `--rotate paper` gives. */
  paper?: PaperRotation;
}

const upTo = (most: number): number[] => Array.from({ length: most }, (_, i) => i + 1);
const lines =
  (...rows: string[]) =>
  (): string =>
    rows.join('\n');

const ALAMOUTI = 'A(a, b) = [a b; -b* a*]';
const BLOCKS = ['A = [s1 s2; -s2* s1*]', 'B = [s3 s4; -s4* s3*]'];
const TAROKH = 'Tarokh, Jafarkhani and Calderbank 1999';

/** Tarokh's (40), with x3 conjugated in rows 3 and 4 only, as orthogonality needs. */
const tarokhText = (antennas: number): string =>
  matrixText(
    [
      ['s1', 's2', 's3/sqrt(2)', 's3/sqrt(2)'],
      ['-s2*', 's1*', 's3/sqrt(2)', '-s3/sqrt(2)'],
      ['s3*/sqrt(2)', 's3*/sqrt(2)', '(-s1 - s1* + s2 - s2*)/2', '(-s2 - s2* + s1 - s1*)/2'],
      ['s3*/sqrt(2)', '-s3*/sqrt(2)', '(s2 + s2* + s1 - s1*)/2', '-(s1 + s1* + s2 - s2*)/2'],
    ].map((row) => row.slice(0, antennas)),
  );

export const CATALOGUE: readonly CatalogueEntry[] = [
  { name: 'siso', description: 'One antenna, uncoded', source: 'Baseline', text: lines('[s1]') },
  {
    name: 'alamouti',
    description: 'The full-rate orthogonal design for two antennas',
    source: 'Alamouti 1998',
    text: lines('[ s1   s2', ' -s2*  s1* ]'),
  },
  {
    name: 'vblast',
    description: 'Spatial multiplexing: one symbol from each antenna',
    source: 'Wolniansky et al. 1998',
    sizes: upTo(LIMITS.transmitAntennas.most),
    text: vblastText,
  },
  {
    name: 'dalton-1',
    description: 'Class I: orthogonal at full rate, with non-linear entries',
    source: 'Dalton 2002, (2.6) with E = 1',
    text: lines(
      'l = re(s1*conj(s3) + s2*conj(s4))',
      'x = s1 - l*s3',
      'y = s2 - l*s4',
      '[ s1   s2   s3   s4',
      ' -s2*  s1* -s4*  s3*',
      '  s3   s4   x    y',
      ' -s4*  s3* -y*   x* ]',
    ),
    paper: DALTON_1,
  },
  {
    name: 'dalton-2',
    description: 'Class II: linear, with orthogonal columns; decodes in pairs',
    source: 'Dalton 2002, (3.8)',
    text: lines(ALAMOUTI, 'P = A(s1 + s2, s3 + s4)', 'M = A(s1 - s2, s3 - s4)', '[P M; P -M]/sqrt(2)'),
    paper: DALTON_2,
  },
  {
    name: 'sttd-otd',
    description: 'Two Alamouti blocks spread over four antennas; diversity 2',
    source: 'Dalton 2002, (2.5)',
    text: lines(...BLOCKS, '[A B; A -B]'),
  },
  {
    name: 'abba',
    description: 'Quasi-orthogonal; pairs (s1, s3) and (s2, s4)',
    source: 'Tirkkonen, Boariu and Hottinen 2000',
    text: lines(...BLOCKS, '[A B; B A]'),
  },
  {
    name: 'jafarkhani',
    description: 'Quasi-orthogonal; pairs (s1, s4) and (s2, s3)',
    source: 'Jafarkhani 2001; Sharma and Papadias 2004, (22)',
    text: lines(...BLOCKS, '[A B; -conj(B) conj(A)]'),
    paper: SHARMA,
  },
  {
    name: 'papadias',
    description: 'Quasi-orthogonal; pairs (s1, s3) and (s2, s4)',
    source: 'Papadias and Foschini 2001',
    text: lines(
      '[ s1   s2   s3   s4',
      '  s2* -s1*  s4* -s3*',
      '  s3  -s4  -s1   s2',
      '  s4*  s3* -s2* -s1* ]',
    ),
  },
  {
    name: 'jafarkhani-8',
    description: 'Quasi-orthogonal at rate 3/4 for eight antennas; three pairs',
    source: 'Murali, Sri Gowri and Murthy, with its last entry mended',
    text: lines(
      '[ s1   s2   s3   0   s4   s5   s6   0',
      ' -s2*  s1*  0   -s3  s5* -s4*  0    s6',
      '  s3*  0   -s1* -s2 -s6*  0    s4*  s5',
      '  0   -s3*  s2* -s1  0    s6* -s5*  s4',
      ' -s4  -s5  -s6   0   s1   s2   s3   0',
      ' -s5*  s4*  0    s6 -s2*  s1*  0    s3',
      '  s6*  0   -s4*  s5  s3*  0   -s1*  s2',
      '  0    s6* -s5* -s4  0    s3* -s2* -s1 ]',
    ),
  },
  {
    name: 'real',
    description: 'Full-rate orthogonal design of least delay, for real constellations',
    source: `${TAROKH}, construction I`,
    sizes: upTo(16),
    realOnly: true,
    text: realText,
  },
  {
    name: 'half-rate',
    description: 'Orthogonal design at rate 1/2, for any constellation',
    source: `${TAROKH}, theorem 5.5.2`,
    sizes: upTo(16),
    text: halfRateText,
  },
  {
    name: 'tarokh-h3',
    description: 'Orthogonal design at rate 3/4 for three antennas',
    source: `${TAROKH}, (39)`,
    text: () => tarokhText(3),
  },
  {
    name: 'tarokh-h4',
    description: 'Orthogonal design at rate 3/4 for four antennas',
    source: `${TAROKH}, (40)`,
    text: () => tarokhText(4),
  },
  {
    name: 'square',
    description: 'Square-embeddable orthogonal design of the highest rate',
    source: 'Tirkkonen and Hottinen 2002; Memarzadeh 2001, chapter 5',
    sizes: upTo(16),
    text: squareText,
  },
  {
    name: 'sharma',
    description: 'Full-rate quasi-orthogonal code that decodes in two halves',
    source: 'Sharma and Papadias 2004, (22)',
    sizes: upTo(32),
    text: sharmaText,
    paper: SHARMA,
  },
  {
    name: 'lcp',
    description: 'Diagonal code with linear constellation precoding; full diversity with QAM',
    source: 'Xin, Wang and Giannakis 2003',
    sizes: [2, 4, 8, 16, 32],
    text: lcpText,
  },
  {
    name: 'golden',
    description: 'Rate 2 on two antennas, with a determinant that does not vanish as QAM grows',
    source: 'Belfiore, Rekaya and Viterbo 2005',
    text: lines(
      't = (1 + sqrt(5))/2',
      'u = (1 - sqrt(5))/2',
      'a = 1 + j*u',
      'b = 1 + j*t',
      '[ a*(s1 + t*s2)    a*(s3 + t*s4)',
      '  j*b*(s3 + u*s4)  b*(s1 + u*s2) ]/sqrt(5)',
    ),
  },
  {
    name: 'silver',
    description: 'Rate 2 on two antennas, cheaper to decode than golden',
    source: 'Hottinen, Tirkkonen and Wichman 2003',
    text: lines(
      ALAMOUTI,
      'z1 = ((1 + j)*s3 + (-1 + 2j)*s4)/sqrt(7)',
      'z2 = ((1 + 2j)*s3 + (1 - j)*s4)/sqrt(7)',
      'A(s1, s2) + diag(1, -1)*A(z1, z2)',
    ),
  },
  {
    name: 'ciod',
    description: 'Coordinate-interleaved design for four antennas; decodes symbol by symbol',
    source: 'Khan and Rajan 2006',
    text: lines(
      ALAMOUTI,
      'x(a, b) = re(a) + j*im(b)',
      'blkdiag(A(x(s1, s3), x(s2, s4)), A(x(s3, s1), x(s4, s2)))',
    ),
    paper: CIOD,
  },
];

/** An entry's name as lists show it: "alamouti", or "sharma:N" for a family. */
export const listedName = ({ name, sizes }: CatalogueEntry): string => (sizes ? `${name}:N` : name);

/** A family's sizes in words: "1 to 16", or "2, 4, 8". */
export const listedSizes = (sizes: readonly number[]): string =>
  sizes.at(-1) === sizes.length ? `1 to ${sizes.length}` : sizes.join(', ');

export interface NamedCode {
  entry: CatalogueEntry;
  /** The name as the catalogue spells it, with a family's size. */
  name: string;
  text: string;
}

/** The catalogue's code of this name, in any letter case, if there is one. A family needs a size that it has. */
export function findCode(given: string): NamedCode | undefined {
  const [, word, size] =
    /^([\w -]{1,40})(?::\s*(\S{0,20}))?$/.exec(normalizeText(given).trim().toLowerCase()) ?? [];
  const bare = (name = '') => name.replace(/[-_ ]/g, '');
  const entry = CATALOGUE.find(({ name }) => bare(name) === bare(word));
  if (!entry) return undefined;
  const { name, sizes } = entry;
  if (!sizes && size === undefined) return { entry, name, text: entry.text(0) };
  if (sizes?.includes(Number(size)))
    return { entry, name: `${name}:${Number(size)}`, text: entry.text(Number(size)) };
  const wayOut = sizes
    ? `${name}:N needs a number of antennas N, which can be ${listedSizes(sizes)}, as in ${name}:4`
    : `${name} has one size, so write just ${name}`;
  throw new InputError(`There is no code ${quote(given)}. ${wayOut}`, { option: 'code' });
}

/** Text with nothing in it that a matrix needs can only have been meant as a name. */
function refuseUnknownName(text: string): void {
  const isPath =
    /^[^[\]\n=$&;{}]*(\.[a-z]\w{0,4}|[/\\][\w.-]*)$/i.test(text.slice(0, 1000)) && !/^\S*\d\*? /.test(text);
  if (!isPath && (!/^[\p{L}\d_:.-]+$/u.test(text) || /^[a-z]_?[01]$/i.test(text))) return;
  const [word, size = '4'] = text.split(/:|-?(?=\d+$)/);
  const names = CATALOGUE.map(({ name, sizes }) => (sizes ? `${name}:${size}` : name));
  const guess =
    nearest(text, names) ?? nearest(`${word}${size}`, names) ?? names.find((name) => name.startsWith(word));
  const wayOut = isPath
    ? 'Check the path.'
    : 'Run "stbc codes" for the list, or give a matrix such as "[s1 s2; -s2* s1*]".';
  const message = `There is no ${isPath ? 'file or ' : ''}catalogue code ${quote(text)}.`;
  throw new InputError(`${message} ${guess && !isPath ? `Did you mean ${guess}? ` : ''}${wayOut}`, {
    option: 'code',
  });
}

/** A code from its catalogue name or its text. */
export function resolveCode(nameOrText: string, options: ParseOptions = {}): Code {
  const named = findCode(nameOrText);
  if (named) return parseCode(named.text, { ...options, name: options.name ?? named.name });
  if (nameOrText.length < 1000) refuseUnknownName(nameOrText.trim());
  return parseCode(nameOrText, options);
}
