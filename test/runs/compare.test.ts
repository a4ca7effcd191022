// `stbc compare`: who is compared, at what rate, and whether the figures are right.
import { describe, expect, test } from 'vitest';
import { isUnbeatable } from '../../src/analysis/ceiling.js';
import { minimumDistances } from '../../src/analysis/distances.js';
import { compareOptions } from '../../src/plans/compare.js';
import { readScheme } from '../../src/plans/scheme.js';
import { resultChart, resultText } from '../../src/report/views.js';
import { compareCommand } from '../../src/runs/compare.js';
import { WITHOUT_ENGINE } from '../../src/runs/library.js';
import { chooseLineup } from '../../src/runs/rivals.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { combinedBpsk } from '../support/closed-forms.js';
import { useEngines } from '../support/engines.js';

const { run } = useEngines();

function lineupOf(options: object) {
  const { bits, entrants, leftOut } = chooseLineup(compareOptions.parse(options));
  return {
    bits,
    mods: Object.fromEntries(
      entrants.map(({ codeName, mod }) => [codeName, [...new Set([mod].flat())].join()]),
    ),
    reasons: Object.fromEntries(leftOut.map(({ name, reason }) => [name, reason])),
  };
}

/** The SNR at which BPSK on two branches, each with `share` of it, has this BER. */
function twoBranchSnrDb(share: number, ber: number): number {
  let [low, high] = [0, 40];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (combinedBpsk(share * 10 ** (middle / 10), 2) > ber) low = middle;
    else high = middle;
  }
  return low;
}

describe('the rivals', () => {
  const typedAbba = '[x1 x2 x3 x4; -x2* x1* -x4* x3*; x3 x4 x1 x2; -x4* x3* -x2* x1*]';

  test('have the same antennas, and the constellations for the same bits', () => {
    const { mods, reasons } = lineupOf({ code: typedAbba, codeName: 'mine', bits: 2 });
    expect(mods).toMatchObject({
      mine: 'qpsk',
      'dalton-2': 'qpsk',
      'half-rate:4': '16qam',
      'real:4': '4pam',
      'tarokh-h4': '8qam,qpsk',
    });
    expect(Object.keys({ ...mods, ...reasons })).not.toContain('alamouti');
    expect(reasons).toEqual({
      'vblast:4': expect.stringMatching(/less than one bit/),
      abba: expect.stringMatching(/same matrix as mine/),
      'sharma:4': expect.stringMatching(/same matrix as jafarkhani/),
      'square:4': expect.stringMatching(/same error rates as tarokh-h4/),
    });
  });

  test('include a slow one only by name', () => {
    expect(lineupOf({ code: 'abba', bits: 4 }).reasons['dalton-1']).toMatch(/65,536 candidates/);
    expect(lineupOf({ code: 'abba', bits: 4, rivals: 'dalton-1' }).mods['dalton-1']).toBe('16qam');
  });

  test('follow the rate of --mod', () => {
    const { bits, mods, reasons } = lineupOf({ code: 'tarokh-h3', mod: 'qpsk' });
    expect([bits, mods['half-rate:3']]).toEqual([1.5, '8qam']);
    expect(reasons['vblast:3']).toMatch(/not a whole number/);
  });

  test.each([
    [{ bits: 0.3 }, /not a whole number.*such as 2/],
    [{ bits: 13 }, /4096 points/],
    [{ bits: 4, mod: 'qpsk' }, /carries 2 bit/],
    [{ rivals: 'abbba' }, /not in the catalogue/],
    [{ rivals: 'vblast:4' }, /less than one bit/],
    [{ rivals: 'siso', rotations: 'abba=0' }, /not among the rivals/],
    [{ rivals: 'abba', rotations: 'abba=0,1' }, /2 angles, but abba has 4/],
    [{ rivals: 'siso', lastSnr: 10 }, /each of the 2 codes/],
    [{ snr: 0, ebn0: 0 }, /Choose one/],
  ])('%o is refused before any work', (options, message) => {
    const refusal = expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) });
    expect(() => compareCommand.check({ code: 'alamouti', ...options })).toThrow(refusal);
  });
});

test.each([
  [{ code: 'real:4', mod: '4pam' }, true],
  [{ code: 'lcp:4' }, true],
  [{ code: 'golden', mod: '4qam' }, true],
  [{ code: 'abba' }, false],
  [{ code: 'abba', rotate: '0,0,0.1,0.1' }, false],
  [{ code: 'abba', rotate: '0,0,pi/4,pi/4' }, true],
  [{ code: 'ciod', rotate: '0.1,0.1,0.1,0.1' }, false],
])('%o needs no search for a rotation: %s', (options, expected) => {
  const { scheme } = readScheme(options);
  expect(isUnbeatable(scheme, minimumDistances(scheme).minDet)).toBe(expected);
});

describe('a comparison', () => {
  const options = {
    code: '[s1 s2; s2 s1]',
    codeName: 'mine',
    bits: 1,
    rivals: 'alamouti,half-rate:2',
    target: 3e-3,
  };
  let running: ReturnType<typeof run> | undefined;
  const compared = () => {
    running ??= run(compareCommand, { ...options, precision: 0.03 });
    return running;
  };

  test('rotates each code, and finds the SNR that a closed form gives', async () => {
    const [mine, alamouti, halfRate] = (await compared()).entries;
    // Unrotated, the typed code has rank 1. With s2 turned by π/2, it is orthogonal.
    expect([mine.minRank, mine.codingGain, alamouti.codingGain]).toEqual([
      2,
      expect.closeTo(2, 9),
      expect.closeTo(2, 9),
    ]);
    for (const { targetSnrDb, points } of [mine, alamouti, halfRate]) {
      const { value, low, high } = targetSnrDb;
      // Twice the 95% interval's longer side is four standard errors.
      expect(Math.abs(value - twoBranchSnrDb(1 / 2, 3e-3))).toBeLessThan(
        2 * Math.max(high - value, value - low),
      );
      expect(high - low).toBeLessThan(0.3);
      expect(points.at(-1).snrDb).toBeLessThan(value + 4);
    }
    expect(alamouti.gapDb.value).toBeCloseTo(alamouti.targetSnrDb.value - mine.targetSnrDb.value, 9);
  });

  test('has the counts of the plain simulations', async () => {
    const { name, mod, rotation, points } = (await compared()).entries[2];
    const alone = await run(simulateCommand, { code: name, mod, rotate: rotation, snr: 6, precision: 0.03 });
    expect({ ...points[3], seconds: 0 }).toEqual({ ...alone.points[0], seconds: 0 });
  });

  test('plans again from its request, with no engine', async () => {
    const { request, entries } = await compared();
    const job = await compareCommand.prepare(JSON.parse(JSON.stringify(request)), WITHOUT_ENGINE);
    expect(JSON.stringify(job.request)).toBe(JSON.stringify(request));
    expect(job.tasks).toHaveLength(entries.flatMap(({ points }) => points).length);
  });

  test('is one table and one figure', async () => {
    const result = await compared();
    expect(resultText(result)).toMatch(/mine \* +1 +2 +2\.0000 +\d+ +11\.\d\d \[/);
    const { y, level, series } = resultChart([result]);
    expect([y.label, level, series.length]).toEqual(['Bit error rate', 3e-3, 3]);
  });

  test('that is aborted at once comes back incomplete', async () => {
    const { compare } = await import('../../src/node/index.js');
    const result = await compare({ ...options, engine: 'cpu', signal: AbortSignal.abort() });
    expect([result.complete, result.entries[0].points]).toEqual([false, []]);
  });
});
