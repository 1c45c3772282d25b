import type { Frame } from '../../formats/dataset';
import { formatDuration, formatLength } from '../../formats/quantities';
import { extent } from '../../stats/pattern';
import type { IntensityEstimate } from './estimate';

export const ESTIMATOR_NAMES = {
  fixed: 'Fixed bandwidths',
  partition: 'Adaptive, partitioned',
  direct: 'Adaptive, direct',
};

/** How an estimate was made, as terms and their values. */
export function describeEstimate(
  frame: Frame,
  { options, bandwidth, bandwidths, groups }: IntensityEstimate,
): [string, string][] {
  const pair = (space: string, time: string) =>
    options.extent === 'temporal' ? `${time} in time` : `${space} in space, ${time} in time`;
  const range = (values: Float64Array | undefined, format: typeof formatLength) =>
    extent(values ?? [])
      .map((end) => format(frame, end))
      .join(' to ');
  const facts: [string, string][] = [
    ['Estimator', ESTIMATOR_NAMES[options.estimator]],
    [
      bandwidths ? 'Global bandwidths' : 'Bandwidths',
      pair(formatLength(frame, bandwidth.space), formatDuration(frame, bandwidth.time)),
    ],
  ];
  if (bandwidths)
    facts.push([
      options.given ? "Events' bandwidths, with those given" : "Events' bandwidths",
      pair(range(bandwidths.space, formatLength), range(bandwidths.time, formatDuration)),
    ]);
  if (groups) facts.push(['Groups', pair(String(groups[0]), String(groups[1]))]);
  return facts;
}
