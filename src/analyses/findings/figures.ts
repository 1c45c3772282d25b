import { timeAxis } from '../../figures/drawing/axis';
import { INK } from '../../figures/drawing/colours';
import type { Drawing } from '../../figures/drawing/svg';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { capitalised } from '../../formats/wording';
import { partAxis } from '../cycles/figures';
import { type ChartSize, countsChart, rateLabel } from '../hotspots/figures';
import type { Finding, FindingSeries } from './finding';

/**
 * A wave reaches each part of its place at another time, so the whole place's bins do not add up to its counts.
 * Its times are then one bin, which holds them.
 */
function seriesOf({ series, discs, observed, usual }: Finding): FindingSeries {
  if (new Set(discs.map(({ period }) => String(period))).size === 1) return series;
  const [first, last] = [series.during.indexOf(1), series.during.lastIndexOf(1)];
  const merged = (bins: Float64Array | Uint8Array, own: number) => [
    ...bins.subarray(0, first),
    own,
    ...bins.subarray(last + 1),
  ];
  return {
    edges: Float64Array.from(merged(series.edges, series.edges[first])),
    observed: Float64Array.from(merged(series.observed, observed)),
    usual: Float64Array.from(merged(series.usual, usual)),
    during: Uint8Array.from(merged(series.during, 1)),
  };
}

/** The place's events through time, or around the finding's cycle, against its usual share. */
export function findingChart(finding: Finding, frame: Frame, width: number, size?: ChartSize): Drawing {
  const { name, cycle, direction, sentence } = finding;
  const series = seriesOf(finding);
  const { edges } = series;
  return countsChart(
    {
      title: `${capitalised(name)}, ${cycle ? `by ${PHASE_NAMES[cycle]}` : 'through time'}`,
      description: sentence,
      ...series,
      colour: direction === 'more' ? INK.excess : INK.deficit,
      labels: { others: 'Other times', during: 'Its times', usual: 'Usual' },
      x: cycle ? partAxis(cycle) : timeAxis(frame, [edges[0], edges[edges.length - 1]]),
      y: { label: cycle ? 'Events' : rateLabel(frame) },
    },
    width,
    size,
  );
}
