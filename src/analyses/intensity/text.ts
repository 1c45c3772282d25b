import { aligned, dataRow, noteLines, notesOn } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import { extent } from '../../stats/pattern';
import type { IntensityEstimate } from './estimate';
import { describeEstimate } from './wording';

const NAMES = {
  space: 'Spatial, events per area',
  time: 'Temporal, events per time',
  joint: 'Joint, events per area and time',
  separable: 'Separable, the same',
  S: 'S, joint ÷ separable',
};

function whereEstimated({ options, grid: { nx, ny, nt } }: IntensityEstimate): string {
  if (options.at === 'events') return 'each event, from all the others';
  return options.extent === 'temporal'
    ? formatCount(nt, 'time')
    : `the centres of ${nx} × ${ny} × ${nt} cells`;
}

/** An estimate for people: how it was made and the range of its values. */
export function describeIntensity(dataset: Dataset, estimate: IntensityEstimate, output?: string): string {
  const { pattern, frame } = dataset;
  const ranges = Object.entries(estimate.values).map(([key, values]) => [
    NAMES[key as keyof typeof NAMES],
    ...extent(values).map((end) => formatNumber(end)),
  ]);
  return [
    output === undefined
      ? 'Add --output FILE.csv, or --json, to get the estimates themselves.'
      : `Wrote the estimates to ${output}.`,
    '',
    ...aligned([
      dataRow(dataset, pattern.t.length),
      ...describeEstimate(frame, estimate),
      ['At', whereEstimated(estimate)],
    ]),
    '',
    ...aligned([['', 'Least', 'Most'], ...ranges]),
    ...noteLines(notesOn(dataset, estimate)),
  ].join('\n');
}
