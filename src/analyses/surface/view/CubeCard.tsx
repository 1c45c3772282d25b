import { memo, useEffect, useMemo, useState } from 'react';
import { type Layer, ratioLimit, ratioScale, sequentialScale } from '../../../figures';
import type { Dataset } from '../../../formats/dataset';
import { formatPeriod } from '../../../formats/frame';
import { timeTicks } from '../../../formats/ticks';
import { formatCount } from '../../../formats/wording';
import { Cube, type CubeProps, MOST_EVENTS, SOLID_COLOURS } from '../../../kit/cube';
import { Legend } from '../../../kit/map';
import { pool } from '../../../kit/pool';
import { Card, JobStatus, Select } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { sliceEdges } from '../../../stats/grid';
import { extent } from '../../../stats/pattern';
import { estimateAtEvents } from '../at-events';
import type { Display } from './display';
import styles from './Explore.module.css';
import { sliceField } from './field';

const LONGEST_WAIT_MS = 1500;

type Colouring = NonNullable<CubeProps['colour']>;

function byTime({ pattern: { t, period }, frame }: Dataset): Colouring {
  const scale = sequentialScale(period[1], `Events by ${frame.time.name}`, { min: period[0] });
  const ticks = timeTicks(frame, period, 4).map(({ value, label }) => ({
    position: scale.position(value),
    label,
  }));
  return { values: t, scale: { ...scale, ticks } };
}

/** A skewed mark gets a root scale, or else a few large values would take all the colours. */
function byMark({ name, values }: NonNullable<Dataset['mark']>): Colouring {
  const stride = Math.ceil(values.length / 10_000);
  const sample = values.filter((value, i) => i % stride === 0 && !Number.isNaN(value)).sort();
  const [min, max] = extent(values);
  const [median, high] = [0.5, 0.98].map((share) => sample[Math.floor(share * sample.length)]);
  const skewed = high > min && median - min < 0.1 * (max - min);
  const scale = sequentialScale(
    skewed ? high : max,
    `Events by ${name}${skewed && high < max ? ' (top 2% alike)' : ''}`,
    { min, root: skewed },
  );
  return { values, scale };
}

/** Starting WebGL takes the processor from the tests, so a quick run is let finish first. */
function useCubeMayStart(working: boolean): boolean {
  const [started, setStarted] = useState(!working);
  useEffect(() => {
    const timer = setTimeout(() => setStarted(true), working ? LONGEST_WAIT_MS : 50);
    return () => clearTimeout(timer);
  }, [working]);
  return started;
}

export const CubeCard = memo(function CubeCard({
  view: { dataset, field, significance, slice, unsliced, shape, spots, lit },
  working,
}: {
  view: Display;
  working: boolean;
}) {
  const started = useCubeMayStart(working);
  const { pattern, frame, mark } = dataset;
  const [wanted, setBy] = useState<'time' | 'S' | 'mark'>('time');
  const by = wanted === 'mark' && !mark ? 'time' : wanted;
  const bandwidth = field?.surface.bandwidth;
  const atEvents = useJob(
    by === 'S' && bandwidth && !spots
      ? (options) => estimateAtEvents(pattern, bandwidth, pool, options)
      : null,
    [pattern, bandwidth],
  );
  const S = atEvents.value?.S;
  const colour = useMemo(() => {
    if (S)
      return {
        values: S,
        scale: ratioScale(field?.limit ?? ratioLimit(S), 'S at each event, from the others'),
      };
    return by === 'mark' && mark ? byMark(mark) : byTime(dataset);
  }, [by, S, mark, dataset, field]);

  const plane = useMemo(
    () =>
      field && !unsliced
        ? { period: sliceEdges(field.grid, slice), field: sliceField(field, slice) }
        : undefined,
    [field, slice, unsliced],
  );
  const columns = useMemo(
    () =>
      spots?.flatMap(({ kind, discs, index }) =>
        discs.map(({ outline, period }) => ({ kind, outline, period, lit: index === lit?.spot })),
      ),
    [spots, lit],
  );
  const solids = significance && {
    grid: significance.envelope.grid,
    exceedance: significance.exceedance,
    lit: shape?.cells,
  };

  const count = pattern.t.length;
  const description = [
    `${formatCount(count, 'event')} over the map, with time running upwards from ${formatPeriod(frame, pattern.period)}.`,
    significance &&
      `It holds ${formatCount(significance.envelope.regions.length, 'significant region')}; the table of regions lists them.`,
    spots?.length && 'The list describes what its columns stand for.',
  ];
  const options = [
    { value: 'time' as const, label: 'Colour: time' },
    // In a close-up, S at the events would be of those events alone.
    ...(spots ? [] : [{ value: 'S' as const, label: 'Colour: S' }]),
    ...(mark ? [{ value: 'mark' as const, label: `Colour: ${mark.name}` }] : []),
  ];
  const kinds = new Set((significance?.envelope.regions ?? columns)?.map(({ kind }) => kind));
  const keys = (['excess', 'deficit'] as const)
    .filter((kind) => kinds.has(kind))
    .map(
      (kind): Layer => ({
        kind: 'span',
        colour: SOLID_COLOURS[kind],
        opacity: 0.6,
        label:
          spots?.find((spot) => spot.kind === kind)?.key ?? { excess: 'Excess', deficit: 'Deficit' }[kind],
      }),
    );
  return (
    <Card
      flush
      className={styles.cube}
      title="Space and time"
      subtitle={count > MOST_EVENTS && `1 event in ${Math.ceil(count / MOST_EVENTS)} drawn`}
      actions={
        options.length > 1 && (
          <Select
            hideLabel
            small
            label="Colour events by"
            value={by}
            options={options}
            onChange={(chosen) => setBy(chosen)}
          />
        )
      }
    >
      {started && (
        <Cube
          {...{ pattern, frame, colour, solids, columns }}
          description={description.filter(Boolean).join(' ')}
          slice={plane}
          litEvents={lit?.events}
        />
      )}
      <div className={styles.legend}>
        {by === 'S' && !S ? <JobStatus job={atEvents} /> : <Legend scale={colour.scale} keys={keys} />}
      </div>
    </Card>
  );
});
