import { pointer } from 'd3';
import { type PointerEvent, useState } from 'react';
import { formatTime, parseTime } from '../../../formats/frame';
import { useDataset } from '../../../kit/store';
import { Row, Segmented, TextInput, useSize } from '../../../kit/ui';
import { InputError } from '../../../stats/input-error';
import { clamp } from '../../../stats/numbers';
import type { Period } from '../../../stats/pattern';
import { nearestStep, paddedPeriod, stepIndex, stepStamp } from '../../../stats/time-step';
import { placing, TimeBars, TimeTicks } from '../../surface/view/TimeBars';
import styles from './periods.module.css';

const NAMES = ['A', 'B'] as const;
/** A press this near to a period's edge, in pixels, takes hold of it. */
const GRIP = 7;

interface PeriodBrushProps {
  periods: [Period, Period];
  onChange(which: number, period: Period): void;
}

/** The timeline with two periods on it. A drag draws one anew or moves an edge; their ends can be typed too. */
export function PeriodBrush({ periods, onChange }: PeriodBrushProps) {
  const dataset = useDataset();
  const {
    frame,
    pattern: { period: whole, step },
  } = dataset;
  const axis = paddedPeriod(step, whole);
  const [sized, { width }] = useSize();
  const [next, setNext] = useState(0);
  const [drag, setDrag] = useState<{ which: number; anchor: number; at: number }>();
  const dragged = drag && ([drag.anchor, drag.at].sort((a, b) => a - b) as Period);
  const span = axis[1] - axis[0];

  const timeAt = (event: PointerEvent) => {
    const time = clamp(axis[0] + (span * pointer(event)[0]) / width, ...whole);
    return step ? stepStamp(step, nearestStep(step, time)) : time;
  };
  const press = (event: PointerEvent) => {
    event.currentTarget.setPointerCapture(event.pointerId);
    const near = (edge: number) => Math.abs((width * (edge - axis[0])) / span - pointer(event)[0]) <= GRIP;
    const [held] = periods.flatMap((period, which) =>
      paddedPeriod(step, period).flatMap((edge, end) =>
        near(edge) ? { which, anchor: period[1 - end] } : [],
      ),
    );
    setDrag({ ...(held ?? { which: next, anchor: timeAt(event) }), at: timeAt(event) });
  };
  const release = () => {
    setDrag(undefined);
    if (!drag || !dragged || (!step && dragged[0] === dragged[1])) return;
    onChange(drag.which, dragged);
    setNext(1 - drag.which);
  };
  const type = (which: number, end: number, text: string) => {
    const typed = parseTime(frame, text.replaceAll(',', ''));
    if (Number.isNaN(typed)) throw new InputError(`Type a time such as ${formatTime(frame, whole[0])}.`);
    onChange(
      which,
      periods[which].with(end, step ? stepStamp(step, stepIndex(step, typed)) : typed) as Period,
    );
  };

  return (
    <>
      <Row>
        <Segmented
          label="Drag on the timeline to set"
          value={NAMES[next]}
          options={NAMES.map((value) => ({ value, label: `Period ${value}` }))}
          onChange={(name) => setNext(NAMES.indexOf(name))}
        />
        {periods.flatMap((period, which) =>
          ['from', 'to'].map((word, end) => (
            <div key={NAMES[which] + word} className={styles.field}>
              <TextInput
                label={`${NAMES[which]} ${word}`}
                value={formatTime(frame, period[end], span / 10)}
                onChange={(text) => type(which, end, text)}
              />
            </div>
          )),
        )}
      </Row>
      <div
        ref={sized}
        className={styles.brush}
        role="img"
        aria-label="Events over time, with the two periods"
        onPointerDown={press}
        onPointerMove={(event) => drag && setDrag({ ...drag, at: timeAt(event) })}
        onPointerUp={release}
        onPointerCancel={() => setDrag(undefined)}
      >
        <TimeBars dataset={dataset} axis={axis}>
          {NAMES.map((name, which) => (
            <b
              key={name}
              className={styles.period}
              data-period={name}
              style={placing(axis, paddedPeriod(step, (drag?.which === which && dragged) || periods[which]))}
            >
              {name}
            </b>
          ))}
        </TimeBars>
        <TimeTicks dataset={dataset} axis={axis} width={width} />
      </div>
    </>
  );
}
