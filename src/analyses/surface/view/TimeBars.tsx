import { max } from 'd3';
import { type ReactNode, useMemo } from 'react';
import type { Dataset } from '../../../formats/dataset';
import { formatPeriod } from '../../../formats/frame';
import { timeTicks } from '../../../formats/ticks';
import { formatCount } from '../../../formats/wording';
import { clamp } from '../../../stats/numbers';
import type { Period } from '../../../stats/pattern';
import { paddedPeriod } from '../../../stats/time-step';
import { histogramOf } from './histogram';
import styles from './Timeline.module.css';

interface OnAxis {
  dataset: Dataset;
  /** The times at the left and the right edge. */
  axis: Period;
}

const percent = ([start, end]: Period, time: number) => (100 * (time - start)) / (end - start);

/** The style that lays an element over a stretch of the axis. */
export function placing(axis: Period, edges: Period) {
  const [from, to] = edges.map((time) => clamp(percent(axis, time), 0, 100));
  return { left: `${from}%`, width: `${to - from}%` };
}

/** Events over time, with children laid on top. */
export function TimeBars({ dataset, axis, children }: OnAxis & { children?: ReactNode }) {
  const bins = useMemo(() => histogramOf(dataset), [dataset]);
  const most = max(bins, ({ count }) => count) || 1;
  return (
    <div className={styles.bars}>
      {bins.map(({ span, count }) => (
        <i
          key={span[0]}
          className={styles.bar}
          style={{
            ...placing(axis, paddedPeriod(dataset.pattern.step, span)),
            height: `${(94 * count) / most}%`,
          }}
          title={`${formatCount(count, 'event')}, ${formatPeriod(dataset.frame, span)}`}
        />
      ))}
      {children}
    </div>
  );
}

export function TimeTicks({ dataset: { frame, pattern }, axis, width }: OnAxis & { width: number }) {
  return (
    <div className={styles.ticks}>
      {timeTicks(frame, pattern.period, Math.max(2, width / 120)).map(({ value, label }) => {
        const at = percent(axis, value);
        return (
          <span key={value} style={{ left: `${at}%`, translate: at < 3 ? '0' : at > 97 ? '-100%' : '-50%' }}>
            {label}
          </span>
        );
      })}
    </div>
  );
}
