// The sweep, which all curves share, and the folded groups of a curve's other options.
import { TRELLISES } from '../../codes/trellis/built-in.js';
import { editAllCurves, editCurve } from '../actions.js';
import { byId, html, setText } from '../dom.js';
import type { Settings } from '../model/setup.js';
import { selectedCurve, watch } from '../model/store.js';
import { type Choice, type Field, mountFields } from './fields.js';

const axisOf = (settings: Settings): string => (settings.ebn0 ? 'ebn0' : 'snr');
const DEFAULT_SWEEP = '0:2:20';

function setSweep(axis: string, sweep = DEFAULT_SWEEP): void {
  editAllCurves({ snr: '', ebn0: '', [axis]: sweep });
}

const SWEEP: Field[] = [
  {
    option: 'axis',
    label: 'Axis',
    choices: [
      ['snr', 'SNR'],
      ['ebn0', 'Eb/N0'],
    ],
    read: axisOf,
    write: (axis) => setSweep(axis, selectedCurve()[axisOf(selectedCurve())]),
  },
  {
    option: 'snr',
    label: 'Sweep in dB',
    placeholder: DEFAULT_SWEEP,
    read: (settings) => settings[axisOf(settings)],
    write: (sweep) => setSweep(axisOf(selectedCurve()), sweep || undefined),
  },
  {
    option: 'precision',
    label: 'Precision',
    placeholder: '0.05',
    write: (precision) => editAllCurves({ precision, blocks: '', errors: '' }),
  },
  { option: 'theory', label: 'Show theory', isSwitch: true, write: (theory) => editAllCurves({ theory }) },
];

/** A menu whose first choice is the library's default, which need not be written out. */
function choice(option: string, label: string, choices: Choice[]): Field {
  const [[usual]] = choices;
  return {
    option,
    label,
    choices,
    read: (settings) => settings[option] ?? usual,
    write: (value) => editCurve({ [option]: value === usual ? '' : value }),
  };
}

/** A trellis code brings its own points, and the inner code that it was designed for. */
function chooseTrellis(trellis: string): void {
  const code = trellis ? (TRELLISES.find(({ name }) => name === trellis)?.inner ?? '') : selectedCurve().code;
  const cleared = {
    codeName: '',
    param: '',
    transpose: '',
    expurgate: '',
    mod: '',
    rotate: '',
    frame: '',
    label: '',
  };
  editCurve({ ...cleared, trellis, code: code ?? 'alamouti' });
}

const GROUPS: { title: string; usual: string; fields: Field[] }[] = [
  {
    title: 'Receiver',
    usual: 'ML, one antenna',
    fields: [
      choice('detector', 'Detector', [
        ['ml', 'ML, cheapest exact'],
        ['exhaustive', 'ML, exhaustive'],
        ['sphere', 'Sphere decoder'],
        ['zf', 'Zero forcing'],
        ['mmse', 'MMSE'],
        ['joint', 'Joint, unknown fading'],
        ['cancel', 'Cancel other users'],
        ['cancel-mmse', 'Cancel by MMSE'],
        ['sic', 'Successive cancellation'],
      ]),
      { option: 'rx', label: 'Receive antennas', placeholder: '1' },
      { option: 'pilots', label: 'Pilot blocks in a frame', placeholder: 'none' },
      { option: 'csiError', label: 'Channel error variance', placeholder: '0' },
    ],
  },
  {
    title: 'Channel',
    usual: 'Rayleigh block fading',
    fields: [
      choice('channel', 'Model', [
        ['rayleigh', 'Fading'],
        ['awgn', 'AWGN'],
      ]),
      { option: 'rician', label: 'Rician K', placeholder: '0' },
      { option: 'txCorr', label: 'Transmit correlation', placeholder: '0' },
      { option: 'rxCorr', label: 'Receive correlation', placeholder: '0' },
      { option: 'frame', label: 'Blocks in a frame', placeholder: 'default' },
      { option: 'coherence', label: 'Blocks between draws', placeholder: 'a frame' },
      { option: 'doppler', label: 'Doppler fT', placeholder: '0' },
    ],
  },
  {
    title: 'Trellis and users',
    usual: 'uncoded, one user',
    fields: [
      {
        option: 'trellis',
        label: 'Trellis code',
        wide: true,
        choices: [
          ['', 'None'],
          ...TRELLISES.map(({ name, summary }): Choice => [name, `${name}: ${summary}`]),
        ],
        write: chooseTrellis,
      },
      { option: 'users', label: 'Users', placeholder: '1' },
      { option: 'powers', label: 'Their powers in dB', placeholder: 'equal' },
    ],
  },
  {
    title: 'Sampling and more',
    usual: 'plain Monte Carlo',
    fields: [
      choice('sampling', 'Sampling', [
        ['plain', 'Plain'],
        ['importance', 'Importance'],
      ]),
      { option: 'seed', label: 'Seed', placeholder: '1' },
      { option: 'blocks', label: 'Exactly so many blocks', placeholder: 'by precision' },
      { option: 'maxBlocks', label: 'Most blocks', placeholder: 'default' },
      { option: 'errors', label: 'Stop at block errors', placeholder: 'by precision' },
      { option: 'param', label: 'Code parameters', placeholder: 'a=0.5,b=pi/8' },
      { option: 'transpose', label: 'Antennas are rows', isSwitch: true },
      { option: 'expurgate', label: 'Expurgate', isSwitch: true },
      { option: 'label', label: 'Label', placeholder: 'automatic', wide: true },
    ],
  },
];

/** A folded group says what has been set in it. */
function mountGroup({ title, usual, fields }: (typeof GROUPS)[number]): void {
  const note = html('span', { class: 'aside' });
  const container = html('div', { class: 'fields' });
  byId('link-panel').append(html('details', {}, html('summary', {}, title, note), container));
  mountFields(container, fields);
  const describe = ({ option, isSwitch }: Field): string[] => {
    const value = selectedCurve()[option];
    return value ? [isSwitch ? option : `${option} ${value}`] : [];
  };
  watch(
    () => [selectedCurve()],
    () => setText(note, fields.flatMap(describe).join(', ') || usual),
  );
}

export function mountOptions(): void {
  mountFields(byId('sweep-fields'), SWEEP, ['snr', 'ebn0', 'precision', 'theory']);
  GROUPS.forEach(mountGroup);
}
