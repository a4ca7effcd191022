// The live chart of error rates, and the choice of which rate it shows.
import type { Plot } from '../../report/figures/figure.js';
import { chartDrawing } from '../../report/figures/line-chart.js';
import { chooseMetric } from '../actions.js';
import { byId, html } from '../dom.js';
import { METRICS } from '../model/setup.js';
import { state, watch } from '../model/store.js';
import { chartParts, errorRateChart, theme } from './chart-data.js';
import { mountReadout } from './readout.js';
import { swatch } from './swatch.js';

function mountMetrics(): void {
  for (const metric of METRICS) {
    const radio = html('input', { type: 'radio', name: 'metric', value: metric });
    const label = html('label', {}, radio, metric.toUpperCase());
    radio.onchange = () => chooseMetric(metric);
    byId('metrics').append(label);
    watch(chartParts, () => {
      radio.checked = state.setup.metric === metric;
      const framed = state.runs.some((run) => run?.result?.points.some(({ fer }) => fer));
      label.hidden = metric === 'fer' && !framed && !radio.checked;
    });
  }
}

export function mountChart(Plot: Plot): void {
  mountMetrics();
  const container = byId('plot');
  const readout = mountReadout(Plot);
  let requested = false;

  function draw(): void {
    requested = false;
    const chart = errorRateChart();
    const { clientWidth: width, clientHeight: height } = container;
    const { panels, legend = [] } = chartDrawing(chart, { Plot, theme: theme(), width });
    const plot = Plot.plot({ ...panels[0], height });
    container.replaceChildren(plot);
    const keys = legend.slice(chart.series.length);
    byId('theory-key').replaceChildren(...keys.map((key) => html('span', {}, swatch(Plot, key), key.label)));
    readout(chart, plot);
  }

  function requestDraw(): void {
    if (!requested) requestAnimationFrame(draw);
    requested = true;
  }

  watch(chartParts, requestDraw);
  new ResizeObserver(requestDraw).observe(container);
}
