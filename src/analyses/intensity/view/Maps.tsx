import { maxIndex } from 'd3';
import { useCallback, useMemo } from 'react';
import { sliceOf } from '../../../figures';
import { formatPlace, formatTime } from '../../../formats/frame';
import { formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { Legend, SliceMap } from '../../../kit/map';
import { select, useDataset, useStore } from '../../../kit/store';
import { Card, Columns, Disclosure, Slider, Stack } from '../../../kit/ui';
import { pixelCentre, sliceAt } from '../../../stats/grid';
import type { IntensityEstimate } from '../estimate';
import { type Field, fieldsOf } from '../fields';
import { fieldPanels, peakSentence, spatialMargin, temporalMargin } from '../figures';
import styles from './Intensity.module.css';

interface Props {
  estimate: IntensityEstimate;
}

/** The selected slice, or at first the busiest. */
function useSlice({ grid, values }: IntensityEstimate): number {
  const time = useStore((state) => state.selection.time);
  return time === null ? maxIndex(values.time) : sliceAt(grid, time);
}

function FieldMap({ field, fields, slice }: { field: Field; fields: Field[]; slice: number }) {
  const { pattern, frame } = useDataset();
  const place = useStore((state) => state.selection.place);
  const { grid, title } = field;
  const shown = useMemo(
    () => ({ ...field, values: sliceOf(field.grid, field.values, slice) }),
    [field, slice],
  );
  const tooltip = (pixel: number) => (
    <>
      <strong>{formatPlace(frame, ...pixelCentre(grid, pixel))}</strong>
      {fields.map((each) => (
        <div key={each.title}>
          {each.title} {formatNumber(sliceOf(grid, each.values, slice)[pixel], 3)}
        </div>
      ))}
    </>
  );
  return (
    <div>
      <h3 className={styles.title}>
        {title} <span>{field.meaning}</span>
      </h3>
      <div className={styles.map}>
        <SliceMap
          title={title}
          description={`${title} at ${formatTime(frame, grid.ts[slice], 10 * grid.dt)}. ${peakSentence(frame, grid, shown.values)}`}
          window={pattern.window}
          frame={frame}
          field={shown}
          place={place}
          onPick={(picked) => select({ place: picked })}
          tooltip={tooltip}
        />
      </div>
      <Legend scale={field.scale} />
    </div>
  );
}

function ThroughTime({ field }: { field: Field }) {
  const dataset = useDataset();
  const draw = useCallback(
    (width: number) => fieldPanels(dataset, `${field.title} through time`, field, width),
    [dataset, field],
  );
  return <Figure hideTitle draw={draw} />;
}

export function Maps({ estimate }: Props) {
  const { frame } = useDataset();
  const { grid } = estimate;
  const slice = useSlice(estimate);
  const fields = useMemo(() => fieldsOf(frame, estimate), [frame, estimate]);
  if (fields.length === 0) return null;
  return (
    <Card title="One time">
      <Stack>
        <Slider
          label="Time"
          value={slice}
          min={0}
          max={grid.nt - 1}
          format={(index) => formatTime(frame, grid.ts[index], 10 * grid.dt)}
          onChange={(index) => select({ time: grid.ts[index] })}
        />
        <Columns min="14rem">
          {fields.map((field) => (
            <FieldMap key={field.title} {...{ field, fields, slice }} />
          ))}
        </Columns>
        <div>
          {fields.map((field) => (
            <Disclosure key={field.title} summary={`${field.title} through time`}>
              <ThroughTime field={field} />
            </Disclosure>
          ))}
        </div>
      </Stack>
    </Card>
  );
}

export function Margins({ estimate }: Props) {
  const dataset = useDataset();
  const { grid, values } = estimate;
  const { space, time } = values;
  const slice = useSlice(estimate);
  const drawSpace = useMemo(
    () => space && ((width: number) => spatialMargin(dataset, { grid, space }, width)),
    [dataset, grid, space],
  );
  return (
    <Card
      title="The two margins"
      subtitle={space && 'Their product, over the number of events, is the separable estimate'}
    >
      <Columns>
        {drawSpace && <Figure draw={drawSpace} />}
        <Figure
          draw={(width) => temporalMargin(dataset, { grid, time }, slice, width)}
          onPick={([picked]) => select({ time: picked })}
        />
      </Columns>
    </Card>
  );
}
