import { statedP } from '../../exports/p-values';
import { chart, type Drawing, INK, timeAxis } from '../../figures';
import { formatDuration } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';
import { cellCentres } from '../../stats/grid';
import { significant } from '../../stats/numbers';
import { extent } from '../../stats/pattern';
import type { MarkedData } from './prepare';
import type { ResidualResult, SiteResiduals } from './result';
import { eventDots, MANY_EVENTS, thinned } from './scatter-figures';
import { departureSentence } from './wording';

/** The rescaled events under their irregular boundary. */
export function residualPlot(
  { frame, pattern: { period } }: MarkedData,
  { residuals }: ResidualResult,
  width: number,
): Drawing {
  const { t, height, boundary } = residuals;
  const { lists, note } = thinned(t, height);
  const times = cellCentres(...period, boundary.length);
  const [lowest, highest] = extent(boundary);
  return chart(
    {
      title: 'Rescaled residuals',
      description: `${formatCount(t.length, 'event')}, each at its time and at the share of marks below its own, multiplied by the relative rate of events then. That rate, the boundary, runs from ${formatNumber(lowest, 2)} to ${formatNumber(highest, 2)}. If the marks are independent, the points spread evenly beneath it.`,
      x: timeAxis(frame, period),
      y: { label: 'Rescaled mark', domain: [0, 1.03 * highest] },
      layers: [
        {
          kind: 'band',
          x: times,
          lower: boundary.map(() => 0),
          upper: boundary,
          colour: INK.accent,
          opacity: 0.08,
        },
        eventDots(
          lists[0].map((share) => period[0] + share * (period[1] - period[0])),
          lists[1],
          `Residuals${note}`,
        ),
        { kind: 'line', x: times, y: boundary, label: 'Boundary: the relative rate of events' },
      ],
    },
    width,
  );
}

/** The residuals in time and place, seen along time (the paper's figure 6a). */
export function siteResidualPlot(
  { frame, pattern: { period } }: MarkedData,
  { t, height, boundary: rates }: SiteResiduals,
  width: number,
): Drawing {
  const { lists, note } = thinned(t, height, rates);
  const [shares, heights, boundary] = lists;
  const times = shares.map((share) => period[0] + share * (period[1] - period[0]));
  const [lowest, highest] = extent(rates);
  return chart(
    {
      title: 'Rescaled residuals in time and place',
      description: `${formatCount(rates.length, 'event')}, each at its time and at the share of marks below its own, multiplied by the relative rate of events at its time and place. That rate, the boundary, runs from ${formatNumber(lowest, 2)} to ${formatNumber(highest, 2)}, and is jagged because successive events lie in different places.`,
      x: timeAxis(frame, period),
      y: { label: 'Rescaled mark', domain: [0, 1.03 * highest] },
      layers: [
        {
          kind: 'line',
          x: times,
          y: boundary,
          width: 1,
          // Many events turn the line into a solid area.
          opacity: times.length > MANY_EVENTS ? 0.25 : 0.7,
          label: 'Boundary: the relative rate at each event',
        },
        eventDots(times, heights, `Residuals${note}`),
      ],
    },
    width,
  );
}

/** The centred L-function of the residuals in its global envelope. */
export function lPlot(data: MarkedData, result: ResidualResult, width: number): Drawing {
  const { distance, observed, mean, lower, upper, exceedance } = result.L;
  const [start, end] = data.pattern.period;
  const hundredth = formatDuration(data.frame, significant(0.01 * (end - start), 3));
  const outside = (side: number, label: string, colour: string) =>
    exceedance.includes(side) &&
    ({
      kind: 'points',
      x: distance,
      y: observed.map((value, r) => (exceedance[r] === side ? value : Number.NaN)),
      hollow: side < 0,
      label,
      colour,
    } as const);
  return chart(
    {
      title: 'L-function of the residuals',
      description: `L(r) − r in its global envelope, ${statedP(result)}. Above it, similar marks cluster; below it, they avoid each other. ${departureSentence(result, data)}`,
      x: {
        label: `Distance r (along time, 0.01 is ${hundredth})`,
        domain: [0, distance[distance.length - 1]],
      },
      y: { label: 'L(r) − r' },
      layers: [
        {
          kind: 'band',
          x: distance,
          lower,
          upper,
          label: `${formatNumber(100 * (1 - result.settings.alpha))}% global envelope`,
        },
        {
          kind: 'line',
          x: distance,
          y: mean,
          colour: INK.muted,
          width: 1,
          dash: true,
          label: 'Mean of the replicates',
        },
        { kind: 'line', x: distance, y: observed, colour: INK.text, label: 'Data' },
        outside(1, 'Clustering', INK.excess),
        outside(-1, 'Inhibition', INK.deficit),
      ],
    },
    width,
  );
}
