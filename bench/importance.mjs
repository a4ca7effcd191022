// Importance sampling: the time to reach ±5% at 1e-12, and agreement with long plain runs near 1e-6.
import { figure, flags, library, printTable, runStbc, settings, verdict } from './harness/index.mjs';

const MOST_SECONDS = 10;
const MOST_SIGMAS = 4;
const QUARTER = '0,0,pi/4,pi/4';

const FOUR_ANTENNAS = [
  { code: 'dalton-1' },
  { code: 'dalton-1', rotate: 'paper' },
  { code: 'dalton-2' },
  { code: 'dalton-2', rotate: 'paper' },
  { code: 'abba' },
  { code: 'jafarkhani', rotate: 'paper' },
  { code: 'lcp:4' },
  { code: 'tarokh-h4' },
];
const LINEAR = [
  { code: 'dalton-2' },
  { code: 'dalton-2', rotate: 'paper' },
  { code: 'abba' },
  { code: 'abba', rotate: QUARTER },
  { code: 'golden', mod: '4qam', rx: 2 },
];
const CHECKED = [
  ...FOUR_ANTENNAS.slice(0, 2),
  ...LINEAR,
  ...LINEAR.map((link) => ({ ...link, detector: 'mmse' })),
];

const simulate = async (options) =>
  (await library.simulate({ ...options, engine: 'gpu', adapter: settings.adapter })).points;
const standardError = ({ low, high }) => (high - low) / 3.92;
const show = (estimate) =>
  `${estimate.value.toExponential(2)} ±${figure((196 * standardError(estimate)) / estimate.value)}%`;

/** The SNR at which a rough curve passes an SER. */
async function snrAt(ser, link) {
  const points = await simulate({ ...link, sampling: 'importance', snr: '10:10:120', blocks: 2000 });
  const after = points.findIndex((point) => point.ser.value < ser);
  const [first, second] = [points[after - 1], points[after] ?? points.at(-1)];
  const share = Math.log(first.ser.value / ser) / Math.log(first.ser.value / second.ser.value);
  return Number((first.snrDb + 10 * share).toFixed(1));
}

async function tailRow(link) {
  const snr = await snrAt(1e-12, link);
  const { seconds, result } = await runStbc(['simulate', ...flags({ ...link, snr, sampling: 'importance' })]);
  const [{ ser, stoppedBy, importance }] = result.points;
  const met = stoppedBy === 'precision' && seconds < MOST_SECONDS;
  return [
    `\`${flags(link).join(' ')}\``,
    snr,
    show(ser),
    importance.saving.toExponential(0),
    seconds.toFixed(1),
    verdict(met),
  ];
}

async function agreementRow(link) {
  const snr = await snrAt(1e-6, link);
  const [weighted] = await simulate({ ...link, snr, sampling: 'importance', precision: 0.02 });
  const [plain] = await simulate({
    ...link,
    snr,
    errors: Math.ceil(100 * settings.seconds),
    maxBlocks: 1e10,
  });
  const sigmas =
    Math.abs(weighted.ser.value - plain.ser.value) /
    Math.hypot(standardError(weighted.ser), standardError(plain.ser));
  if (sigmas > MOST_SIGMAS) process.exitCode = 1;
  const note = `${sigmas > MOST_SIGMAS ? 'DISAGREES' : 'agrees'} (${sigmas.toFixed(1)}σ)`;
  return [
    `\`${flags(link).join(' ')}\``,
    snr,
    show(weighted.ser),
    show(plain.ser),
    figure(plain.blocks),
    note,
  ];
}

export default async function () {
  const tail = [];
  for (const link of FOUR_ANTENNAS) for (const rx of [1, 2]) tail.push(await tailRow({ ...link, rx }));
  const columns = [
    'Link, with QPSK',
    'SNR, dB',
    'SER',
    'Saving',
    'Start to exit, s',
    `Under ${MOST_SECONDS} s`,
  ];
  printTable('Importance sampling to ±5% near an SER of 1e-12', columns, tail);
  const agreement = [];
  for (const link of CHECKED) agreement.push(await agreementRow(link));
  printTable(
    'Importance and plain sampling near an SER of 1e-6',
    ['Link', 'SNR, dB', 'Importance', 'Plain', 'Plain blocks', 'Check'],
    agreement,
  );
}
