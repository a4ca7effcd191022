// The curves as the library's chart data, for the live chart, its read-out and the downloads.
import type { SimulateResult } from '../../plans/simulate.js';
import {
  AXIS_NAMES,
  errorChart,
  RATE_NAMES,
  type SnrAxis,
  THEORY_NAMES,
} from '../../report/figures/error-chart.js';
import type { LineChart } from '../../report/figures/line-chart.js';
import { THEMES, type Theme } from '../../report/figures/theme.js';
import { selectedCurve, shownResult, state } from '../model/store.js';

export const theme = (): Theme => ({ ...THEMES[state.dark ? 'dark' : 'light'], paper: 'var(--panel)' });
export const snrAxis = (): SnrAxis => (selectedCurve().ebn0 ? 'ebn0' : 'snr');

export const hasMetric = ({ points }: SimulateResult): boolean =>
  points.every((point) => point[state.setup.metric]);

/** The parts of the state that `errorRateChart` depends on. */
export const chartParts = (): unknown[] => [state.setup, state.dark, ...state.runs];

/** Every curve keeps its closed form, but only the selected one its bounds, which would crowd the chart. */
export function errorRateChart(): LineChart {
  const { curves, metric, selected } = state.setup;
  const axis = snrAxis();
  const series = curves.flatMap((_, style) => {
    const result = shownResult(style);
    if (!result?.points.length || !hasMetric(result)) return [];
    const [line] = errorChart([result], { metric, axis }).series;
    const guides = line.guides?.filter(({ label }) => style === selected || label === THEORY_NAMES.exact);
    return [{ ...line, guides, style }];
  });
  const domain: [number, number] | undefined = series.length === 0 ? [0, 20] : undefined;
  return {
    x: { label: `${AXIS_NAMES[axis]} (dB)`, domain },
    y: { label: RATE_NAMES[metric], scale: 'log' },
    series,
  };
}
