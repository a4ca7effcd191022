// Reads the short forms of a trellis: parity checks, a generator matrix, and the sizes of an MTCM design.
import { checkLimit } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import type { Constellation } from '../constellation.js';
import { generatorMemory, generatorTable } from './generator.js';
import { type MtcmSizes, mtcmTable } from './mtcm.js';
import { parityMemory, parityTable, partitionMapping } from './parity.js';
import { readPoint, splitAt } from './rows.js';
import { MTCM_KEYWORDS, mistake, placeOf, type Statement, type Token, wholeNumber } from './statements.js';
import type { BranchTable } from './trellis.js';

export interface Form {
  branches: BranchTable;
  /** The form written out plainly. */
  lines: string[];
  /** The antennas that the form itself implies. */
  antennas?: number;
  block?: number;
}

/** The statement with this keyword, which may stand only once. */
export function findOnce(
  statements: readonly Statement[],
  keyword: Statement['keyword'],
): Statement | undefined {
  const [first, second] = statements.filter((statement) => statement.keyword === keyword);
  if (second) throw mistake(second.at, `"${keyword}" is already given on line ${first.at.line}. Keep one.`);
  return first;
}

export function singleValue({ keyword, at, values }: Statement): Token {
  if (values.length === 1) return values[0];
  throw mistake(values[1] ?? at, `"${keyword}" takes one value, but has ${values.length}.`);
}

export function findCount(
  statements: readonly Statement[],
  keyword: Statement['keyword'],
): number | undefined {
  const statement = findOnce(statements, keyword);
  if (!statement) return undefined;
  const count = wholeNumber(singleValue(statement), `the value of "${keyword}"`);
  if (count === 0) throw mistake(statement.at, `"${keyword}" is 0. Give 1 or more.`);
  return count;
}

function readOctal(token: Token): number {
  if (/^[0-7]{1,10}$/.test(token.text)) return Number.parseInt(token.text, 8);
  throw mistake(token, `${quote(token.text)} is not a parity check. Give up to 10 octal digits, 0 to 7.`);
}

export function readParity({ at, values }: Statement, constellation: Constellation): Form {
  const tokens = splitAt(values, ')').flat();
  if (tokens.length < 2 || tokens.length > constellation.bits) {
    throw mistake(
      at,
      `"parity" takes h0, h1 and at most one check for each of the ${constellation.bits} bits of ${constellation.name}, but has ${tokens.length}. An example is "8psk parity 11 02 04".`,
    );
  }
  const checks = tokens.map(readOctal);
  if (checks[0] % 2 === 0) {
    throw mistake(
      tokens[0],
      `h0 is ${tokens[0].text}, but must be odd. Give h0 first: some tables print it last.`,
    );
  }
  checkLimit('trellisStates', 2 ** parityMemory(checks), 'Use checks of lower degree.', placeOf(at));
  checkLimit('trellisBranches', constellation.points.length / 2, 'Use fewer points.', placeOf(at));
  const mapping = partitionMapping(constellation.points, checks.length);
  if (!mapping) {
    throw mistake(
      at,
      `${constellation.name} cannot be halved ${checks.length} times by parting nearest neighbours. Give the trellis as a table of branches.`,
    );
  }
  const octal = checks.map((check) => check.toString(8).padStart(checks[0].toString(8).length, '0'));
  return { branches: parityTable(checks, mapping), lines: [`parity ${octal.join(' ')}`] };
}

/** A generator row's taps: each in parentheses, or else runs of `antennas` numbers. */
function splitTaps({ at, values }: Statement, antennas?: number): Token[][] {
  const runs = splitAt(values, ')');
  if (runs.length > 0 && values.some(({ text }) => text === ')')) return runs;
  if (runs.length === 0 || !antennas) {
    throw mistake(
      at,
      'give each delay\'s taps in parentheses, one for each antenna, as in "generator (0,2) (2,0)".',
    );
  }
  const count = Math.ceil(runs[0].length / antennas);
  return Array.from({ length: count }, (_, delay) => runs[0].slice(delay * antennas, (delay + 1) * antennas));
}

export function readGenerator(
  rows: readonly Statement[],
  constellation: Constellation,
  stated?: number,
): Form {
  const place = placeOf(rows[0].at);
  checkLimit('trellisBranches', 2 ** Math.min(rows.length, 1000), 'Use fewer generator rows.', place);
  const taps = rows.map((row) => splitTaps(row, stated));
  const antennas = stated ?? taps[0][0].length;
  const uneven = taps.flat().find((tap) => tap.length !== antennas);
  if (uneven)
    throw mistake(
      uneven[0],
      `this tap has ${uneven.length} numbers. Give one for each of the ${antennas} antennas.`,
    );
  checkLimit('transmitAntennas', antennas, 'Use fewer.', place);
  const generator = taps.map((row) => row.map((tap) => tap.map((token) => readPoint(token, constellation))));
  // A matrix pads its shorter rows with zeros, which need no memory.
  for (const row of generator)
    while (row.length > 1 && row[row.length - 1].every((tap) => tap === 0)) row.pop();
  checkLimit('trellisStates', 2 ** Math.min(generatorMemory(generator), 1000), 'Use fewer delays.', place);
  return {
    branches: generatorTable(generator, constellation.points.length),
    lines: generator.map((row) => `generator ${row.map((tap) => `(${tap})`).join(' ')}`),
    antennas,
  };
}

function readExpand(statements: readonly Statement[]): MtcmSizes['expand'] {
  const statement = findOnce(statements, 'expand');
  if (!statement) return 'size';
  const token = singleValue(statement);
  if (token.text === 'size' || token.text === 'dimension') return token.text;
  throw mistake(token, `"expand" is ${quote(token.text)}. Choose size or dimension.`);
}

function readMtcmSizes(statements: readonly Statement[], at: Token): MtcmSizes {
  const [states, bits, multiplicity] = (['states', 'bits', 'multiplicity'] as const).map((keyword) => {
    const count = findCount(statements, keyword);
    if (count) return count;
    throw mistake(at, `the design needs "${keyword}", as in "mtcm states 4 bits 6 multiplicity 4 block 2".`);
  });
  checkLimit('trellisStates', states, 'Use fewer.', placeOf(at));
  checkLimit('trellisBranches', 2 ** Math.min(bits, 1000), 'Use fewer bits.', placeOf(at));
  checkLimit('trellisPoints', multiplicity, 'Use a lower multiplicity.', placeOf(at));
  const block = findCount(statements, 'block') ?? 1;
  const parallel = findCount(statements, 'parallel') ?? Math.max(1, 2 ** bits / states);
  return { states, bits, multiplicity, block, parallel, expand: readExpand(statements) };
}

/** Why no code has these sizes, if that is so. */
function mtcmObstacle(
  { states, bits, multiplicity, block, parallel }: MtcmSizes,
  bitsPerPoint: number,
): string | undefined {
  const edges = 2 ** bits / parallel;
  const letters = 2 ** (bitsPerPoint * block);
  if (!Number.isInteger(Math.log2(states))) return `"states" is ${states}. Give a power of two.`;
  if (!Number.isInteger(Math.log2(parallel))) return `"parallel" is ${parallel}. Give a power of two.`;
  if (multiplicity % block !== 0)
    return `a multiplicity of ${multiplicity} is not a whole number of blocks of ${block}. Give a multiple of ${block}.`;
  if (bits > bitsPerPoint * multiplicity)
    return `${multiplicity} points carry at most ${bitsPerPoint * multiplicity} bits, not ${bits}. Use fewer bits, or a higher multiplicity.`;
  if (edges > states || edges < Math.min(2, states)) {
    return `${bits} bits with ${parallel} parallel branches do not connect ${states} states. Give "parallel" from ${Math.max(1, 2 ** bits / states)} to ${2 ** bits / Math.min(2, states)}.`;
  }
  return parallel > letters
    ? `${parallel} parallel branches cannot all differ in every block: the expanded constellation has ${letters} points. Use more states, or fewer bits.`
    : undefined;
}

export function readMtcm(
  statements: readonly Statement[],
  { at, values }: Statement,
  constellation: Constellation,
): Form {
  if (values.length > 0)
    throw mistake(values[0], 'name each size, as in "mtcm states 4 bits 6 multiplicity 4 block 2".');
  const sizes = readMtcmSizes(statements, at);
  const obstacle = mtcmObstacle(sizes, constellation.bits);
  if (obstacle) throw mistake(at, obstacle);
  checkLimit(
    'expandedPoints',
    constellation.points.length ** sizes.block,
    'Use a smaller block or constellation.',
    placeOf(at),
  );
  return {
    branches: mtcmTable(constellation.points, sizes),
    block: sizes.block,
    lines: [`mtcm ${MTCM_KEYWORDS.map((keyword) => `${keyword} ${sizes[keyword]}`).join(' ')}`],
  };
}
