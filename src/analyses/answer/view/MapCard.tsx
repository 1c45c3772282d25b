import { useMemo } from 'react';
import { sliceOf } from '../../../figures';
import { outlineLayer } from '../../../figures/map';
import { formatPlace, formatWhen } from '../../../formats/frame';
import { formatCount, formatNumber } from '../../../formats/wording';
import { Legend, SliceMap } from '../../../kit/map';
import { select, useStore } from '../../../kit/store';
import { Button, Card } from '../../../kit/ui';
import { pixelCentre, slicePeriod } from '../../../stats/grid';
import { extent } from '../../../stats/pattern';
import { SpotRings } from '../../hotspots/view/SpotRings';
import { eventsInSlice } from '../../surface/drawing';
import type { Picture } from '../../surface/result';
import type { Display } from '../../surface/view/display';
import styles from '../../surface/view/Explore.module.css';
import { type Field, sliceField } from '../../surface/view/field';
import { GifButton } from './GifButton';

function Readout({
  view: { dataset, slice },
  field: { grid, surface },
  pixel,
}: {
  view: Display;
  field: Field;
  pixel: number;
}) {
  const S = surface.S[pixel + slice * grid.inside.length];
  return (
    <>
      <p className="muted">{formatPlace(dataset.frame, ...pixelCentre(grid, pixel))}</p>
      {Number.isNaN(S) ? (
        <p>No events near here</p>
      ) : (
        <p>
          <strong>{formatNumber(S < 0.005 ? 0 : S, 2)}×</strong> what a fixed map predicts
        </p>
      )}
    </>
  );
}

export function MapCard({ view, picture }: { view: Display; picture?: Picture }) {
  const {
    dataset: { frame, pattern },
    field,
    slice,
    spots = [],
    lit,
  } = view;
  const place = useStore((state) => state.selection.place);
  const shown = useMemo(() => field && sliceField(field, slice), [field, slice]);
  const events = useMemo(
    () => (field ? eventsInSlice(pattern, field.grid, slice) : pattern),
    [pattern, field, slice],
  );
  const period = field ? slicePeriod(field.grid, slice) : pattern.period;
  const when = formatWhen(frame, period);
  const active = spots.filter((spot) => spot.period[0] <= period[1] && spot.period[1] >= period[0]);
  const [least, most] = extent(field ? sliceOf(field.grid, field.surface.S, slice) : []).map((S) =>
    formatNumber(S, 2),
  );
  const description = [
    `${formatCount(events.x.length, 'event')}, ${when}.`,
    field && `They come at ${least} to ${most} times the rate that a fixed map predicts.`,
    ...active.map(({ kind, index, name }) => `Outlined: ${kind} spot ${index + 1}, ${name}.`),
  ];
  const keys = (['hot', 'cold'] as const)
    .filter((kind) => spots.some((spot) => spot.kind === kind))
    .map((kind) => ({
      ...outlineLayer(kind === 'hot' ? 'excess' : 'deficit', []),
      label: kind === 'hot' ? 'Hot spot' : 'Cold spot',
    }));
  return (
    <Card
      flush
      className={styles.map}
      title="Map"
      subtitle={when}
      actions={
        <>
          {picture?.settings.focus && (
            <Button small onClick={() => select({ hotspot: null, fold: 'none' })}>
              Whole map
            </Button>
          )}
          {picture && <GifButton scene={{ picture, spots }} />}
        </>
      }
    >
      <SliceMap
        {...{ frame, events, place }}
        title="Slice map"
        description={description.filter(Boolean).join(' ')}
        window={pattern.window}
        field={shown}
        onPick={(picked) => select({ place: picked, event: null })}
        overlay={(viewport) => <SpotRings spots={active} lit={lit?.spot} viewport={viewport} />}
        tooltip={field && ((pixel) => <Readout {...{ view, field, pixel }} />)}
      />
      <div className={styles.legend}>
        <Legend scale={field?.scale} keys={keys} />
      </div>
    </Card>
  );
}
