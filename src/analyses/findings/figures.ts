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
 * A wave reaches each part of its place at another time, so the whole place's bins neither add up to its counts nor
 * compare with them. Its times become one bin, and each bin's height its ratio to usual.
 */
function asRatios({ series, observed, usual }: Finding): FindingSeries {
  const [first, last] = [series.during.indexOf(1), series.during.lastIndexOf(1)];
  const merged = (bins: Float64Array | Uint8Array, own: number) => [
    ...bins.subarray(0, first),
    own,
    ...bins.subarray(last + 1),
  ];
  const edges = Float64Array.from(merged(series.edges, series.edges[first]));
  const ratios = merged(
    series.observed.map((count, bin) => count / series.usual[bin] || 0),
    observed / usual,
  );
  const lengths = Float64Array.from(ratios, (_, bin) => edges[bin + 1] - edges[bin]);
  return {
    edges,
    observed: lengths.map((length, bin) => length * ratios[bin]),
    usual: lengths,
    during: Uint8Array.from(merged(series.during, 1)),
  };
}

/** The place's events through time, or around the finding's cycle, against its usual share. */
export function findingChart(finding: Finding, frame: Frame, width: number, size?: ChartSize): Drawing {
  const { name, cycle, direction, sentence, discs, usual } = finding;
  const isWave = usual > 0 && new Set(discs.map(({ period }) => String(period))).size > 1;
  const series = isWave ? asRatios(finding) : finding.series;
  const { edges } = series;
  return countsChart(
    {
      title: `${capitalised(name)}, ${cycle ? `by ${PHASE_NAMES[cycle]}` : 'through time'}`,
      description: sentence,
      ...series,
      colour: direction === 'more' ? INK.excess : INK.deficit,
      labels: { others: 'Other times', during: 'Its times', usual: 'Usual' },
      x: cycle ? partAxis(cycle) : timeAxis(frame, [edges[0], edges[edges.length - 1]]),
      y: { label: cycle ? 'Events' : isWave ? 'Events ÷ usual' : rateLabel(frame) },
    },
    width,
    size,
  );
}
