import { type Axis, type Tick, ticksOf } from '../../figures/drawing/axis';
import { formatNumber } from '../../formats/wording';
import { type MarkAxis, markAt } from '../../stats/marks/scale';

function ticksAlong(axis: MarkAxis, count: number): Tick[] {
  if (axis.scale === 'rank') {
    const ticks = [0, 0.25, 0.5, 0.75, 1].map((value) => ({
      value,
      label: formatNumber(markAt(axis, value), 3),
    }));
    return ticks.filter(({ label }, i) => label !== ticks[i - 1]?.label);
  }
  const log = axis.scale === 'log';
  const [from, to] = axis.range;
  return ticksOf({ log }, [markAt(axis, 0), markAt(axis, 1)], count).map(({ value, label }) => ({
    value: ((log ? Math.log10(value) : value) - from) / (to - from),
    label,
  }));
}

/** An axis from 0 to 1 on the marks' scale, labelled with the user's marks. */
export function markAxis(name: string, axis: MarkAxis): Axis {
  return {
    label: axis.scale === 'linear' ? name : `${name} (${axis.scale} scale)`,
    domain: [0, 1],
    ticks: (count) => ticksAlong(axis, count),
  };
}
