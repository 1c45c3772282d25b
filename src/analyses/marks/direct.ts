import type { Range, Runner, RunOptions, Task } from '../../engine/runner';
import { sitesInside } from '../../stats/marks/domain';
import { binningDensity, estimator } from '../../stats/marks/estimate';
import { type NullSource, replicator } from '../../stats/marks/nulls';
import { markStatistics, supportFloor } from '../../stats/marks/statistics';
import { upperTailP } from '../../stats/tests/statistic';
import { MARK_STATISTICS } from './choices';
import { eachInRange, mapReplicates } from './replicates';
import type { DirectResult, MarksSetup } from './result';

export const directTask: Task<NullSource, Range, number[][]> = {
  name: 'marks-direct',
  start(source, { workspace, report }) {
    const { domain } = source;
    const [inside, floor] = [sitesInside(domain), supportFloor(domain)];
    const density = binningDensity(domain, source.points.marks.length);
    const statistics = replicator(source, workspace, (points) => {
      const estimate = estimator(domain, points, density, workspace);
      return (order) => markStatistics(estimate(order), inside, floor);
    });
    return (range) => eachInRange(range, statistics, report);
  },
};

function binningSentence(density: number): string | null {
  if (density === 0) return null;
  const step = density === 1 ? 'one bandwidth' : `1/${density} of a bandwidth`;
  const effect = density === 1 ? ', which moves S3 by a few per cent and S6 by more' : '';
  return `For speed, events were binned on a lattice with steps of ${step}${effect}. The data and every replicate were treated alike, so this does not bias the test.`;
}

/** All six statistics, from one set of replicates. */
export async function directTest(
  source: NullSource,
  setup: MarksSetup,
  runner: Runner,
  options: RunOptions,
): Promise<DirectResult> {
  const { replicates, statistic } = setup.settings;
  const stage = `Testing marks against ${setup.against.replace('-', ' and ')}`;
  const rows = await mapReplicates(runner, directTask, source, replicates, { ...options, stage });
  const entries = MARK_STATISTICS.map((name, column) => {
    const values = Float64Array.from(rows, (row) => row[column]);
    return [name, { value: values[0], p: upperTailP(values), replicates: values.slice(1) }];
  });
  const statistics: DirectResult['statistics'] = Object.fromEntries(entries);
  return {
    ...setup,
    method: 'marks',
    p: statistics[statistic].p,
    statistic: statistics[statistic].value,
    replicates,
    smallestP: 1 / (replicates + 1),
    statistics,
    approximation: binningSentence(binningDensity(source.domain, setup.events)),
  };
}
