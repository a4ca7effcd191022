// Starts the page: the workers first, then the panels, and last those that wait for the plotting library.
import { loadAddress } from './actions.js';
import { mountBar } from './panels/bar.js';
import { mountChart } from './panels/chart.js';
import { mountCode } from './panels/code.js';
import { mountFacts } from './panels/facts.js';
import { mountLandscape } from './panels/landscape.js';
import { mountLegend } from './panels/legend.js';
import { mountOptions } from './panels/options.js';
import { mountRotation } from './panels/rotation.js';
import { mountSearch } from './panels/search.js';
import { mountTakeaway } from './panels/takeaway.js';

loadAddress();
addEventListener('hashchange', loadAddress);

mountBar();
mountCode();
mountFacts();
mountOptions();
mountRotation();
mountSearch();
mountTakeaway();

import('../report/figures/marks.js').then((Plot) => {
  mountChart(Plot);
  mountLegend(Plot);
  mountLandscape(Plot);
});
