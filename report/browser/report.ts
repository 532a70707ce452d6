// The script of every page. The build joins it with the plotting library.
import type { Entry } from '../site/entry.js';
import { drawChart } from './bridge-charts.js';
import { dataIn } from './plot.js';
import { Portfolio } from './portfolio.js';

const entries = document.querySelector('#entries');
if (entries) new Portfolio(dataIn<Entry[]>(entries)).start();
document.querySelectorAll('.chart').forEach(drawChart);
