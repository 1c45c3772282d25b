import { singleTask } from '../../engine/runner';
import { diggleBandwidth } from '../../stats/bandwidth/diggle';
import { medianBandwidth } from '../../stats/bandwidth/median';
import { oversmoothBandwidth, silvermanBandwidth } from '../../stats/bandwidth/rules-of-thumb';
import { sheatherJonesPlugIn, sheatherJonesSolve } from '../../stats/bandwidth/sheather-jones';
import type { Pattern } from '../../stats/pattern';
import { checkedPattern } from '../surface/smoothing';

/** What every bandwidth rule gives, before any floor. */
export const rulesTask = singleTask('bandwidth-rules', (given: Pattern) => {
  const pattern = checkedPattern(given);
  const { x, y, t } = pattern;
  const diggle = diggleBandwidth(pattern);
  return {
    diggle,
    space: {
      median: medianBandwidth(x, y).bandwidth,
      diggle: diggle.bandwidth,
      oversmooth: oversmoothBandwidth(pattern),
    },
    time: {
      median: medianBandwidth(t).bandwidth,
      sj: sheatherJonesPlugIn(t),
      'sj-solve': sheatherJonesSolve(t),
      silverman: silvermanBandwidth(t),
    },
  };
});
