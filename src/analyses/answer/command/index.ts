import type { AnalysisCommand } from '../../../flags/analysis-command';
import { asNumber } from '../../../node/input';
import { hotspots } from '../../hotspots/analysis';
import { nearRepeat } from '../../knox/analysis';
import { maps } from '../../maps/analysis';
import { answer } from '../analysis';

export default {
  name: 'analyse',
  alias: 'analyze',
  description: 'say whether the map of events changes over time, where, when and by how much',
  analyses: [answer, hotspots, maps, nearRepeat],
  expects: () => ['hotspots-replicates', 'findings'],
  addOptions: (command) =>
    command
      .option(
        '--replicates <n>',
        'replicates of each test (default: 999 or 1999, fewer for large files)',
        asNumber,
      )
      .option('--seed <n>', 'random seed (default: 1)', asNumber)
      .option('--alpha <level>', 'significance level (default: 0.05)', asNumber),
} satisfies AnalysisCommand;
