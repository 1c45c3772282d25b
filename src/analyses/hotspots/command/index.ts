import type { AnalysisCommand } from '../../../flags/analysis-command';
import { asNumber } from '../../../node/input';
import { hotspots } from '../analysis';

export default {
  name: 'hotspots',
  description: 'find where and when events gathered, at every scale',
  analyses: [hotspots],
  addOptions: (command) =>
    command
      .option(
        '--max-radius <r>',
        'largest radius, in map units or km (default: half of the events)',
        asNumber,
      )
      .option(
        '--max-duration <d>',
        'longest period, in time units or days (default: half of the whole)',
        asNumber,
      )
      .option('--time-step <d>', "group the times into steps this long (default: the data's own)", asNumber)
      .option('--ongoing', 'only hot spots that last to the end of the data')
      .option('--cold', 'look for cold spots too')
      .option('--exhaustive', "try every disc and period, and list SaTScan's clusters; much slower")
      .option('--replicates <n>', 'shuffles of the times (default: 999, fewer for large files)', asNumber)
      .option('--seed <n>', 'random seed (default: 1)', asNumber)
      .option('--alpha <level>', 'significance level (default: 0.05)', asNumber),
} satisfies AnalysisCommand;
