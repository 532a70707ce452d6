// The script of every page. The build joins it with the plotting library.
import type { PortfolioRow } from '../site/portfolio-row.js';
import { drawChart } from './bridge-charts.js';
import { dataIn } from './plot.js';
import { Portfolio } from './portfolio.js';

const rows = document.querySelector('#entries');
if (rows) new Portfolio(dataIn<PortfolioRow[]>(rows)).start();
document.querySelectorAll('.chart').forEach(drawChart);
