import { chart, type Drawing, INK, type Layer, timeAxis } from '../../figures';
import { formatTime } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import { type MarkAxis, markAt, shareAt } from '../../stats/marks/scale';
import { clamp } from '../../stats/numbers';
import { mean, quantile } from '../../stats/summary';
import { markAxis } from './mark-axis';
import type { MarkedData } from './prepare';

/** More points than this only blacken a plot. */
const MOST_POINTS = 20_000;
/** Beyond this many, events are drawn lighter. */
export const MANY_EVENTS = 2000;

/** Evenly spaced members of lists of points that are too long to draw, and a note for the legend. */
export function thinned(...lists: Float64Array[]): { lists: Float64Array[]; note: string } {
  const stride = Math.ceil(lists[0].length / MOST_POINTS);
  const kept = (values: Float64Array) =>
    new Float64Array(Math.ceil(values.length / stride)).map((_, i) => values[i * stride]);
  return { lists: lists.map(kept), note: stride > 1 ? `, 1 in ${stride}` : '' };
}

export function eventDots(x: Float64Array, y: Float64Array, label: string): Layer {
  const many = x.length > MANY_EVENTS;
  return { kind: 'points', x, y, label, colour: INK.text, opacity: many ? 0.35 : 0.6, radius: many ? 1 : 2 };
}

/** Quartiles of the marks in up to 20 runs of consecutive events. */
function runningQuartiles(t: Float64Array, shares: Float64Array) {
  const runs = clamp(Math.floor(t.length / 25), 2, 20);
  return Array.from({ length: runs }, (_, run) => {
    const [from, to] = [run, run + 1].map((edge) => Math.floor((edge * t.length) / runs));
    const sorted = shares.slice(from, to).sort();
    const [lower, median, upper] = [0.25, 0.5, 0.75].map((probability) => quantile(sorted, probability));
    return { time: mean(t.subarray(from, to)), lower, median, upper };
  });
}

/** Each event's mark against its time. The events must be in order of time. */
export function markScatter({ pattern, frame, mark }: MarkedData, axis: MarkAxis, width: number): Drawing {
  const { name = 'mark', values = new Float64Array() } = mark ?? {};
  const { lists, note } = thinned(pattern.t, values);
  const t = lists[0].filter((_, i) => Number.isFinite(lists[1][i]));
  const shares = lists[1].filter(Number.isFinite).map((value) => shareAt(axis, value));
  const runs = runningQuartiles(t, shares);
  const column = (key: keyof (typeof runs)[number]) => runs.map((run) => run[key]);
  const byMedian = runs.toSorted((a, b) => a.median - b.median);
  const [lowest, highest] = [byMedian[0], byMedian[runs.length - 1]].map(
    ({ median, time }) =>
      `${formatNumber(markAt(axis, median), 3)} around ${formatTime(frame, time, pattern.period[1] - pattern.period[0])}`,
  );
  return chart(
    {
      title: `${name} against time`,
      description: `The marks of ${formatCount(t.length, 'event')}${note && `${note} of all,`} against their times. Over ${runs.length} runs of consecutive events, the median mark is lowest at ${lowest} and highest at ${highest}.`,
      x: timeAxis(frame, pattern.period),
      y: markAxis(name, axis),
      layers: [
        eventDots(t, shares, `Events${note}`),
        {
          kind: 'band',
          x: column('time'),
          lower: column('lower'),
          upper: column('upper'),
          colour: INK.accent,
          label: 'Middle half',
        },
        { kind: 'line', x: column('time'), y: column('median'), width: 2.25, label: 'Median' },
      ],
    },
    width,
  );
}
