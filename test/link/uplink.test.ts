// Several users at once: cancellation, its MMSE and successive forms, and joint ML.
import { describe, expect, test } from 'vitest';
import { combinedBpsk } from '../support/closed-forms.js';
import { ENGINES } from '../support/engines.js';
import { expectPlainDecisions, TO_50_DB } from './decisions.js';
import { randomCode } from './random-codes.js';
import { expectRate, prepare, standardError, titleOf, useLinks } from './support.js';

const { open, point } = useLinks();
const ABBA = { code: 'abba', mod: 'qpsk', rotate: '0,0,pi/4,pi/4' };

test.each(
  [
    { detector: 'ml', code: 'alamouti', mod: 'qpsk,bpsk', users: 2 },
    { detector: 'ml', code: randomCode(21, 'nonlinear', 2), mod: 'qpsk,bpsk', users: 2, powers: [0, -5] },
    { detector: 'cancel', code: randomCode(22, 'dense', 2), mod: '8psk,4pam', users: 2, rx: 2 },
    {
      detector: 'cancel',
      code: 'siso',
      mod: '16qam',
      users: 3,
      rx: 3,
      rxCorr: 0.9,
      powers: [0, 20, -3],
      snr: TO_50_DB,
    },
    { detector: 'cancel-mmse', code: 'alamouti', mod: '16qam,bpsk', users: 2, rx: 2, powers: [-6, 0] },
    { detector: 'sic', code: '[s1 + 0.5]', mod: '8psk', users: 3, rx: 3, powers: [-3, 0, -6] },
    { detector: 'sic', code: 'alamouti', mod: 'qpsk', users: 2, rx: 2, doppler: 0.1, frame: 2 },
  ].map((options) => [titleOf(options), options]),
)('decides as its definition does: %s', (_, options) => expectPlainDecisions(open, options));

test.each([
  [{ code: 'alamouti', users: 4, rx: 4 }, [[1], [2]]],
  [
    { ...ABBA, users: 3, rx: 3 },
    [
      [1, 3],
      [2, 4],
    ],
  ],
  [{ code: 'tarokh-h3', users: 2, rx: 2 }, [[1, 2, 3]]],
])('the groups that survive the projection are derived: %o', async (options, groups) => {
  const job = await prepare({ ...options, detector: 'cancel' });
  expect(job.result([], {}).detector.groups).toEqual(groups);
});

describe.each(ENGINES)('%s engine', (engine) => {
  const precision = engine === 'gpu' ? 0.03 : 0.1;

  test.each([
    ['cancel', 'alamouti', 2],
    ['cancel', 'siso', 3],
    ['cancel', 'siso', 4],
  ])('without noise, %s recovers every user of %s, of %i', async (detector, code, users) => {
    const powers = [0, -20, 10, -10].slice(0, users);
    const options = { code, mod: '64qam', users, powers, rx: users, detector, snr: 200, blocks: 2000 };
    expect((await point(options, engine)).users.map(({ bitErrors }) => bitErrors)).toEqual(
      powers.map(() => 0),
    );
  });

  test.each([
    [2, 2],
    [3, 1],
  ])('Alamouti with %i users performs as one user with %i antennas', async (users, spare) => {
    const powers = [0, -3, 2].slice(0, users);
    const options = {
      code: 'alamouti',
      mod: 'qpsk',
      users,
      powers,
      rx: users + spare - 1,
      detector: 'cancel',
    };
    const measured = await point({ ...options, snr: 6, precision }, engine);
    // Each bit has a quarter of the power on each branch.
    const alone = powers.map((power) => combinedBpsk(10 ** ((6 + power) / 10) / 4, 2 * spare));
    for (const [user, { ber }] of measured.users.entries()) expectRate(ber, alone[user]);
    expectRate(measured.ber, alone.reduce((total, ber) => total + ber) / users);
  });

  test('rotated ABBA with 2 users and 2 antennas performs as one user with 1', async () => {
    const alone = await point({ ...ABBA, snr: 10, precision }, engine);
    const shared = await point({ ...ABBA, users: 2, rx: 2, detector: 'cancel', snr: 10, precision }, engine);
    expectRate(shared.ser, alone.ser.value, standardError(alone.ser));
  });

  test('joint ML is no worse than any cancellation, and plain cancellation is the worst', async () => {
    const options = { code: 'alamouti', mod: 'qpsk', users: 2, rx: 2, snr: 10, blocks: 20_000 };
    const ser = async (detector: string) => (await point({ ...options, detector }, engine)).ser;
    const [ml, cancel] = [await ser('ml'), await ser('cancel')];
    for (const between of [await ser('cancel-mmse'), await ser('sic')]) {
      expect(ml.low).toBeLessThan(between.high);
      expect(between.high).toBeLessThan(cancel.low);
    }
  });
});
