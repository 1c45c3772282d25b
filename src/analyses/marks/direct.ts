// The direct test: S1 to S6 of each comparison, on one set of replicates.
import type { Range, Runner, RunOptions, Task } from '../../engine/runner';
import { formatCount } from '../../formats/wording';
import { type Domain, pointsOn } from '../../stats/marks/domain';
import { binningDensity, estimator } from '../../stats/marks/estimate';
import { affordableShuffles, groupCount, groupShuffler } from '../../stats/marks/groups';
import { type NullSource, replicator } from '../../stats/marks/nulls';
import {
  type GridStatistics,
  gridStatistics,
  type MarkStatistics,
  markStatistics,
} from '../../stats/marks/statistics';
import { adjustedPs } from '../../stats/tests/smallest-p';
import { upperTailP } from '../../stats/tests/statistic';
import type { Comparison, Prepared } from './prepare';
import { eachInRange, mapReplicates } from './replicates';
import type { DirectResult, MarksSetup, Statistics } from './result';
import { MARK_STATISTICS, type MarkStatistic } from './settings';
import { AGAINST_NAMES } from './wording';

/** A replicate gives the statistics of each domain. */
export const directTask: Task<
  { source: NullSource; domains: Domain[]; exactGrid: boolean },
  Range,
  MarkStatistics[][]
> = {
  name: 'marks-direct',
  start({ source, domains, exactGrid }, { workspace, report }) {
    const statistics = domains.map(markStatistics);
    const replicate = replicator(source, workspace, (points) => {
      const estimators = domains.map((domain) => {
        const binning = { density: binningDensity(domain, source.points.marks.length), exactGrid };
        return estimator(domain, pointsOn(domain, source.domain, points), binning, workspace);
      });
      return (order) => estimators.map((estimate, d) => statistics[d](estimate(order)));
    });
    return (range) => eachInRange(range, replicate, report);
  },
};

/** A part is one domain, with all of its replicates. */
export const groupsTask: Task<{ source: NullSource; replicates: number }, Domain, GridStatistics[]> = {
  name: 'marks-groups',
  start:
    ({ source, replicates }, { workspace, report }) =>
    (domain) => {
      const points = pointsOn(domain, source.domain, source.points);
      const replicate = groupShuffler(domain, points, { replicates, seed: source.seed }, workspace);
      const statistics = gridStatistics(domain);
      return eachInRange([0, replicates + 1], (k) => statistics(replicate(k)), report);
    },
};

/** The statistics that shuffled groups can give. */
const isSummed = (name: MarkStatistic): name is 'S1' | 'S3' => name === 'S1' || name === 'S3';

/** How a run is made quick. */
interface Plan {
  binned: boolean;
  /** S2 is the least of many differences near 0, which any binning of the grid's values drowns. */
  exactGrid: boolean;
  /** The replicates that move single events. Where those are not all, S1 and S3 come from shuffled groups. */
  shuffles: number;
}

function planFor({ source, comparisons, setup: { settings, events } }: Prepared): Plan {
  const { statistic, replicates } = settings;
  const domains = comparisons.map(({ domain }) => domain);
  const mayGroup = source.null === 'permute' && isSummed(statistic);
  return {
    binned: binningDensity(source.domain, events) > 0,
    exactGrid: statistic === 'S2',
    shuffles: mayGroup ? affordableShuffles(domains, events, replicates) : replicates,
  };
}

function approximationOf(
  comparisons: Comparison[],
  { events, settings }: MarksSetup,
  plan: Plan,
): string | null {
  if (!plan.binned) return null;
  const density = Math.min(...comparisons.map(({ domain }) => binningDensity(domain, events)));
  const step = density === 1 ? 'one bandwidth' : `1/${density} of a bandwidth`;
  const ofEvents =
    plan.shuffles > 0
      ? `S4 to S6 have ${formatCount(plan.shuffles)} shuffles of single marks.`
      : 'S4 to S6 need shuffles of single marks, which are slow, so they get a p-value only when chosen.';
  const moved = plan.exactGrid ? 'S4 to S6' : 'the statistics';
  return [
    `For speed, events were binned on a lattice with steps of ${comparisons.length > 1 ? 'at most ' : ''}${step}${density === 1 ? `, which moves ${moved} by a few per cent` : ''}.`,
    'The data and every replicate were treated alike, so this does not bias the test.',
    !plan.exactGrid &&
      'S2 is withheld, since binning would swamp it; choose it as the statistic to have it exactly.',
    plan.shuffles < settings.replicates &&
      `For S1 and S3 the events were dealt at random into ${groupCount(settings.replicates)} groups, whose marks were shuffled whole; the test stays exact. ${ofEvents}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A statistic's values in each comparison, the data's first; null where it is withheld. */
type Columns = (name: MarkStatistic) => Float64Array[] | null;

async function statisticColumns(
  prepared: Prepared,
  plan: Plan,
  runner: Runner,
  options: RunOptions,
): Promise<Columns> {
  const { source, comparisons, setup } = prepared;
  const { replicates } = setup.settings;
  const { exactGrid, shuffles } = plan;
  const domains = comparisons.map(({ domain }) => domain);
  const stage = `Testing marks against ${AGAINST_NAMES[comparisons.length > 1 ? 'auto' : setup.against]}`;
  const rows = await mapReplicates(runner, directTask, { source, domains, exactGrid }, shuffles, {
    ...options,
    stage,
  });
  // The largest domain is the last, and should start first.
  const grouped =
    shuffles < replicates &&
    (
      await runner.map(groupsTask, { source, replicates }, domains.toReversed(), {
        ...options,
        stage: 'Shuffling groups of marks',
      })
    ).toReversed();
  return (name) => {
    if (name === 'S2' && plan.binned && !exactGrid) return null;
    if (grouped && isSummed(name))
      return grouped.map((column) => Float64Array.from(column, (row) => row[name]));
    return domains.map((_, d) => Float64Array.from(rows, (row) => row[d][name]));
  };
}

/** The result with the values of one comparison, and the p-values that `pOf` gives. */
function resultOf(
  setup: MarksSetup,
  columns: Columns,
  index: number,
  pOf: (values: Float64Array[]) => number,
) {
  const { replicates, statistic } = setup.settings;
  const entries = MARK_STATISTICS.map((name) => {
    const all = columns(name);
    if (!all) return [name, { value: null, p: null, replicates: new Float64Array(0) }];
    return [
      name,
      { value: all[index][0], p: all[index].length > 1 ? pOf(all) : null, replicates: all[index].slice(1) },
    ];
  });
  const statistics: Statistics = Object.fromEntries(entries);
  // The chosen statistic is never withheld.
  const { p, value } = statistics[statistic] as { p: number; value: number };
  return {
    ...setup,
    method: 'marks' as const,
    p,
    statistic: value,
    replicates,
    smallestP: 1 / (replicates + 1),
    statistics,
  };
}

function setupOf({ against }: Comparison, whole: MarksSetup): MarksSetup {
  const bandwidth = {
    ...whole.bandwidth,
    ...(against === 'time' && { space: null, x: null, y: null }),
    ...(against === 'space' && { time: null }),
  };
  return { ...whole, against, bandwidth, settings: { ...whole.settings, against } };
}

export async function directTest(
  prepared: Prepared,
  runner: Runner,
  options: RunOptions,
): Promise<DirectResult> {
  const { comparisons, setup } = prepared;
  const plan = planFor(prepared);
  const columns = await statisticColumns(prepared, plan, runner, options);
  const single = (own: MarksSetup, index: number): DirectResult => ({
    ...resultOf(own, columns, index, (all) => upperTailP(all[index])),
    approximation: approximationOf([comparisons[index]], own, plan),
    parts: null,
  });
  if (comparisons.length === 1) return single(setup, 0);
  const adjusted = adjustedPs(columns(setup.settings.statistic) as Float64Array[]);
  return {
    ...resultOf(setup, columns, comparisons.length - 1, (all) => Math.min(...adjustedPs(all))),
    approximation: approximationOf(comparisons, setup, plan),
    parts: comparisons.map((comparison, index) => ({
      ...single(setupOf(comparison, setup), index),
      adjustedP: adjusted[index],
    })),
  };
}
