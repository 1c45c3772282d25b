import { max, pointer } from 'd3';
import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Frame } from '../../../formats/dataset';
import { exactTime, formatPeriod, formatTime, formatWhen, parseTime } from '../../../formats/frame';
import { toLocal } from '../../../formats/local-time';
import { select, useStore } from '../../../kit/store';
import { Card, IconButton, TextInput, useSize } from '../../../kit/ui';
import { type Grid, sliceEdges, slicePeriod } from '../../../stats/grid';
import { InputError } from '../../../stats/input-error';
import type { Period } from '../../../stats/pattern';
import { coveredPeriod, paddedPeriod, stepIndex, stepStamp } from '../../../stats/time-step';
import type { Display } from './display';
import type { Field } from './field';
import { histogramOf } from './histogram';
import { lanesOf } from './lanes';
import { SliceStrip } from './SliceStrip';
import { placing, TimeBars, TimeTicks } from './TimeBars';
import styles from './Timeline.module.css';

const PLAY_STEP_MS = 450;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -5,
  PageUp: 5,
  Home: -Infinity,
  End: Infinity,
};

function goTo({ ts, nt }: Grid, slice: number): void {
  select({ time: ts[Math.max(0, Math.min(nt - 1, slice))] });
}

/** A time as it can be typed, no finer than the slices need. */
function typable(frame: Frame, time: number, { dt }: Grid): string {
  if (frame.time.cycle) return formatTime(frame, time);
  if (frame.time.step && (frame.time.kind === 'number' || frame.time.step.size >= 1))
    return formatTime(frame, time, dt).replaceAll(',', '');
  if (frame.time.kind === 'number')
    return String(Number(time.toFixed(Math.max(0, Math.min(20, 1 - Math.floor(Math.log10(dt)))))));
  const step = dt >= 3 ? 1 : dt >= 1 / 96 ? 1 / 1440 : 1 / 86_400_000;
  return String(exactTime(frame, Math.floor(toLocal(frame, time) / step + 1e-6) * step))
    .replace('T', ' ')
    .replace(/(:00)?Z$/, '');
}

function Controls({
  frame,
  grid,
  slice,
  unsliced,
  children,
}: {
  frame: Frame;
  grid: Grid;
  slice: number;
  unsliced?: boolean;
  children?: ReactNode;
}) {
  const [playing, setPlaying] = useState(false);
  const chosen = useStore((state) => state.selection.time);
  const time =
    chosen !== null && chosen >= grid.period[0] && chosen <= grid.period[1] ? chosen : grid.ts[slice];
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(
      () => (slice < grid.nt - 1 ? goTo(grid, slice + 1) : setPlaying(false)),
      PLAY_STEP_MS,
    );
    return () => clearTimeout(timer);
  }, [playing, grid, slice]);
  const togglePlay = () => {
    if (!playing && slice === grid.nt - 1) goTo(grid, 0);
    else if (unsliced) goTo(grid, slice);
    setPlaying(!playing);
  };
  const goToTyped = (text: string) => {
    const typed = parseTime(frame, text);
    const whole = slicePeriod(grid, 0, grid.nt - 1);
    const [start, end] = coveredPeriod(grid.step, whole);
    if (!(typed >= start && (grid.step ? typed < end : typed <= end)))
      throw new InputError(
        `Type a time from ${typable(frame, whole[0], grid)} to ${typable(frame, whole[1], grid)}.`,
      );
    select({ time: grid.step ? stepStamp(grid.step, stepIndex(grid.step, typed)) : typed });
  };
  return (
    <div className={styles.controls}>
      <div className={styles.buttons}>
        <IconButton
          variant="plain"
          icon={StepBack}
          label="Previous slice"
          onClick={() => goTo(grid, slice - 1)}
        />
        <IconButton
          variant="primary"
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          onClick={togglePlay}
        />
        <IconButton
          variant="plain"
          icon={StepForward}
          label="Next slice"
          onClick={() => goTo(grid, slice + 1)}
        />
      </div>
      <TextInput
        hideLabel
        label="Go to time"
        placeholder="Go to a time"
        value={unsliced ? '' : typable(frame, time, grid)}
        onChange={goToTyped}
      />
      {children}
      <p>{unsliced ? `${grid.nt} slices` : `Slice ${slice + 1} of ${grid.nt}`}</p>
    </div>
  );
}

function Track({
  view: { dataset, significance, spots, lit, slice, unsliced },
  field: { grid },
}: {
  view: Display;
  field: Field;
}) {
  const { frame, pattern } = dataset;
  const [sized, { width }] = useSize();
  const bins = useMemo(() => histogramOf(dataset), [dataset]);
  const lanes = useMemo(
    () => lanesOf({ dataset, significance, spots }, grid),
    [dataset, significance, spots, grid],
  );
  const most = max(bins, ({ count }) => count) ?? 1;
  const over = (edges: Period) => placing(grid.period, edges);

  const scrub = (event: PointerEvent) => {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      goTo(grid, Math.floor((pointer(event)[0] / width) * grid.nt));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (!(event.key in KEY_STEPS) || event.altKey) return;
    event.preventDefault();
    goTo(grid, slice + KEY_STEPS[event.key]);
  };
  const inWords = new Set(lanes.flat().map(({ title }) => `${title}.`));
  const busiest = bins.find(({ count }) => count === most)?.span ?? pattern.period;
  return (
    <div
      ref={sized}
      className={styles.track}
      role="slider"
      tabIndex={0}
      aria-label="Time slice"
      aria-valuemin={1}
      aria-valuemax={grid.nt}
      aria-valuenow={slice + 1}
      aria-valuetext={formatPeriod(frame, slicePeriod(grid, slice))}
      aria-description={[`Events peak at ${most}, ${formatWhen(frame, busiest)}.`, ...inWords].join(' ')}
      onPointerDown={scrub}
      onPointerMove={scrub}
      onKeyDown={onKeyDown}
    >
      <TimeBars dataset={dataset} axis={grid.period}>
        {lit?.periods.map((period) => (
          <i key={period[0]} className={styles.lit} style={over(paddedPeriod(grid.step, period))} />
        ))}
        {!unsliced && <i className={styles.current} style={over(sliceEdges(grid, slice))} />}
      </TimeBars>
      {lanes.map((lane, row) => (
        <div key={row} className={styles.lane}>
          {lane.map(({ kind, edges, title }) => (
            <i key={`${title} ${edges}`} className={styles[kind]} style={over(edges)} title={title} />
          ))}
        </div>
      ))}
      <TimeTicks dataset={dataset} axis={grid.period} width={width} />
    </div>
  );
}

/** `below` stands under the controls. */
export function Timeline({ view, below }: { view: Display; below?: ReactNode }) {
  const { field, dataset, slice } = view;
  return (
    <Card flush>
      <section className={styles.timeline} aria-label="Timeline">
        {field && (
          <>
            <Controls frame={dataset.frame} grid={field.grid} slice={slice} unsliced={view.unsliced}>
              {below}
            </Controls>
            <Track view={view} field={field} />
            <SliceStrip view={view} field={field} onPick={(picked) => goTo(field.grid, picked)} />
          </>
        )}
      </section>
    </Card>
  );
}
