// How time and memory grow with antennas, constellation size and blocks. Each row is one run of the command.
import { figure, flags, printTable, product, runStbc, settings } from './harness/index.mjs';

const CLASS_2 = { code: 'dalton-2', mod: 'qpsk', rotate: '0,pi/4,0,pi/4', snr: 10 };

const SERIES = {
  'transmit antennas': [2, 4, 8].map((count) => ({ code: `half-rate:${count}`, mod: 'qpsk', snr: 10 })),
  'receive antennas': [1, 2, 4, 8].map((rx) => ({ code: 'alamouti', mod: 'qpsk', rx, snr: 10 })),
  'constellation size': [
    ...['4qam', '16qam', '256qam'].map((mod) => ({ code: 'alamouti', mod, snr: 20 })),
    ...['4qam', '16qam', '64qam'].map((mod) => ({ code: 'golden', mod, rx: 2, snr: 24 })),
  ],
};

const simulate = (options) => runStbc(['simulate', ...flags(options)]);

/** The steady rate, then a whole run of about half a second's blocks. */
async function growthRow(options) {
  const { rate } = await product(options).run(settings.seconds / 2, 1);
  const blocks = Math.ceil(rate / 2);
  const { seconds, megabytes } = await simulate({ ...options, blocks });
  const overhead = Math.max(0, seconds - blocks / rate);
  return [`\`${flags(options).join(' ')}\``, figure(rate), overhead.toFixed(1), Math.round(megabytes)];
}

export default async function () {
  for (const [name, series] of Object.entries(SERIES)) {
    const rows = [];
    for (const options of series) rows.push(await growthRow(options));
    printTable(`Growth with ${name}`, ['Job', 'blocks/s', 'Start-up, s', 'Peak MiB'], rows);
  }
  const rows = [];
  for (const blocks of ['1e7', '1e8', '1e9']) {
    const { seconds, megabytes } = await simulate({ ...CLASS_2, blocks });
    rows.push([blocks, seconds.toFixed(2), Math.round(megabytes)]);
  }
  printTable('Growth with blocks, for class II', ['Blocks', 'Start to exit, s', 'Peak MiB'], rows);
}
