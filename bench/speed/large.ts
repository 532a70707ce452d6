// One whole analysis to 20,000 triangles, in a process of its own so that its peak memory can be read.

import { findCollapse } from '../../solver/limit/collapse.js';
import { bridgeProblem } from '../bridge-problem.js';
import { referenceBridge } from './problems.js';

const bridge = referenceBridge('prestwood-ideal');
const { bounds } = findCollapse({
  ...bridgeProblem(bridge, bridge.loads[0], 'arch_fill'),
  bracket: 1e-4,
  maxTriangles: 20_000,
});
console.log(JSON.stringify({ triangles: bounds.triangles, peak_MB: process.resourceUsage().maxRSS / 1024 }));
