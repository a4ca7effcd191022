// The search for class I's best rotation: three angles without symmetries against C++, and the whole command.
import {
  coldRuns,
  compare,
  compiledPeer,
  figure,
  library,
  printTable,
  settings,
  timeCells,
} from './harness/index.mjs';

const STEPS_IN_PI = 4096;
const WHOLE_GRID = (2 * STEPS_IN_PI) ** 3;
/** φ3 and φ4 take one whole period, so the sub-grid has the whole grid's share of ties and of near misses. */
const SIDE = STEPS_IN_PI / 2;
const COMMAND = 'search --code dalton-1 --mod qpsk --step pi/4096';

/** The sub-grid's steps along φ2: enough for a run of about the length that is asked for. */
const first = Math.min(SIDE, 32 * Math.ceil(2.5 * settings.seconds));

function product(engine, name) {
  async function run() {
    let compiled;
    let last;
    const { best } = await library.search({
      code: 'dalton-1',
      symmetry: false,
      vary: '2,3,4',
      step: Math.PI / STEPS_IN_PI,
      range: [first, SIDE, SIDE].map((count) => `0:${count - 1}*pi/${STEPS_IN_PI}`).join(),
      map: 0,
      engine,
      adapter: engine === 'gpu' ? settings.adapter : undefined,
      onProgress({ work, seconds }) {
        last = { work, seconds };
        compiled ??= last;
      },
    });
    return { rate: (last.work - compiled.work) / (last.seconds - compiled.seconds), value: best.minDet };
  }
  return { name, run };
}

/** The flag drops the checks for NaN that C++ makes after each complex product. */
const peer = (mode, name, target) =>
  compiledPeer({
    name,
    target,
    source: 'class1_search.cpp',
    flags: ['-ffast-math'],
    args: [mode, STEPS_IN_PI, first, SIDE],
  });

function duration(seconds) {
  const units = Object.entries({ years: 365.25 * 86_400, days: 86_400, hours: 3600, minutes: 60 });
  const [unit, length] = units.find(([, each]) => seconds >= 2 * each) ?? ['seconds', 1];
  return `${figure(seconds / length)} ${unit}`;
}

export default async function () {
  const [own, ...others] = await compare({
    title: `Class I, QPSK, --no-symmetry --vary 2,3,4, on ${first}×${SIDE}×${SIDE} points at π/${STEPS_IN_PI}`,
    unit: 'grid points',
    checked: 'minDet',
    product: product('gpu', 'stbc-lab'),
    peers: [
      peer('plain', 'C++, all pairs', 40_000),
      peer('pruned', 'C++, leaving early and recent offenders first'),
      product('cpu', 'stbc-lab, CPU engine, with the same pruning of boxes'),
    ],
  });
  const wholeGrid = (name, rate) => [name, duration(WHOLE_GRID / rate.median)];
  printTable(
    `The whole three-angle grid of ${figure(WHOLE_GRID)} points, at those rates`,
    ['Program', 'Time'],
    [
      wholeGrid('stbc-lab', own),
      ...(others.length === 3
        ? [wholeGrid('C++, all pairs', others[0]), wholeGrid('C++, pruned', others[1])]
        : []),
    ],
  );

  const runs = await coldRuns(COMMAND);
  const times = runs.map(({ seconds }) => seconds);
  printTable(
    'With symmetries and the landscape, from start to exit',
    ['Command', 'Seconds', 'Target', 'minDet'],
    [[`\`stbc ${COMMAND}\``, ...timeCells(times, 5), runs[0].result.best.minDet.toFixed(6)]],
  );
}
