// A matrix that a user types runs as fast as the catalogue's.
import { compare, product, settings } from './harness/index.mjs';

/** Class II with its rows in the order 3, 1, 4, 2, and s1, s2, s3, s4 renamed s3, s1, s4, s2. */
const code = `
a = (s3 + s1)/sqrt(2)
b = (s4 + s2)/sqrt(2)
c = (s3 - s1)/sqrt(2)
d = (s4 - s2)/sqrt(2)
[ a   b  -c  -d
  a   b   c   d
 -b*  a*  d* -c*
 -b*  a* -d*  c* ]`;
const link = { mod: 'qpsk', snr: 10 };

export default async function () {
  await compare({
    title: 'Class II, typed with its rows and symbols reordered',
    product: product({ ...link, code, rotate: 'pi/4,pi/4,0,0' }, 'Typed'),
    peers: [
      { ...product({ ...link, code: 'dalton-2', rotate: '0,pi/4,0,pi/4' }, 'Catalogue'), target: 0.95 },
    ],
    // Telling a difference of 5% from noise takes more rounds.
    rounds: 2 * settings.rounds,
    seconds: settings.seconds / 2,
  });
}
