import { useMemo } from 'react';
import { formatPlace, formatWhen } from '../../../formats/frame';
import { capitalised, formatCount, formatNumber } from '../../../formats/wording';
import { Legend, SliceMap } from '../../../kit/map';
import { select, useDataset, useStore } from '../../../kit/store';
import { Button, Card } from '../../../kit/ui';
import { slicePeriod } from '../../../stats/grid';
import type { Point } from '../../../stats/window';
import { eventsInSlice } from '../../surface/drawing';
import type { Picture, Spot, Surface } from '../../surface/result';
import type { Display } from '../../surface/view/display';
import styles from '../../surface/view/Explore.module.css';
import { sliceField } from '../../surface/view/field';
import { dotLayers, dotsOf, edgeLayers } from '../figures';
import type { Listed } from '../listed';
import { spotsDuring, withinAny } from '../picture';
import { GifButton } from './GifButton';
import { SMALLEST_RING, SpotRings } from './SpotRings';

const NOTHING: never[] = [];

/** Beyond this, a ratio to a place's other times rests on the far tails of a few kernels. */
const MOST_TOLD = 8;

/** The ratio that a cell's colour stands for. */
function ratioAt({ S, joint, usual }: Surface, cell: number): string {
  const ratio = usual ? joint[cell] / usual[cell] : S[cell];
  if (Number.isNaN(ratio)) return 'No events near here';
  if (usual && ratio > MOST_TOLD) return `Over ${MOST_TOLD} times usual`;
  return `${formatNumber(ratio < 0.005 ? 0 : ratio, 2)} times ${usual ? 'usual' : 'what a fixed map predicts'}`;
}

/** Within a finding, its own counts stand in place of the smoothed ratio, which would seem to contradict them. */
function Readout({ place, listed, ratio }: { place: string; listed?: Listed; ratio?: string }) {
  if (listed)
    return (
      <>
        <p className="muted">
          {listed.title}, {listed.when}
        </p>
        <p>
          <strong>{formatCount(listed.events.length, 'event')}</strong>
          {listed.baseline && `, ${listed.baseline}`}
        </p>
        <p>{capitalised(listed.ratio)}</p>
      </>
    );
  return (
    <>
      <p className="muted">{place}</p>
      {ratio && <p>{ratio}</p>}
    </>
  );
}

interface MapCardProps {
  view: Display;
  list?: Listed[];
  picture?: Picture;
}

/** The current finding over its whole period, or all of them; or, once a time is chosen, its slice of S. */
export function MapCard({ view, list = NOTHING, picture }: MapCardProps) {
  const whole = useDataset();
  const { dataset, field, slice, unsliced, spots = NOTHING as Spot[], lit } = view;
  const { frame, pattern } = dataset;
  const place = useStore((state) => state.selection.place);
  const current = spots.find(({ index }) => index === lit?.spot);
  const sliced = unsliced ? undefined : field;
  const shown = useMemo(() => sliced && sliceField(sliced, slice), [sliced, slice]);
  const events = useMemo(
    () => sliced && eventsInSlice(pattern, sliced.grid, slice),
    [pattern, sliced, slice],
  );
  const dots = useMemo(
    () => (sliced ? NOTHING : dotsOf(dataset, whole, list, spots, current)),
    [sliced, dataset, whole, list, spots, current],
  );
  const outlined = useMemo(
    () => (sliced ? spotsDuring(spots, slicePeriod(sliced.grid, slice)) : current ? [current] : spots),
    [sliced, slice, spots, current],
  );
  const keys = useMemo(
    () => (sliced ? edgeLayers([], spots) : [...edgeLayers([], outlined), ...dotLayers(dots).toReversed()]),
    [sliced, spots, outlined, dots],
  );
  const when =
    current && !sliced
      ? list[current.index].when
      : formatWhen(frame, sliced ? slicePeriod(sliced.grid, slice) : pattern.period);
  const count = (events ?? (current && lit ? { x: lit.events } : pattern)).x.length;
  const description = [
    `${formatCount(count, 'event')}, ${when}.`,
    ...outlined.map(({ title }) => `Outlined: ${title}.`),
  ];

  function readout(pixel: number, point: Point, scale: number) {
    const spot = [...outlined.filter((each) => each === current), ...outlined].find(({ discs }) =>
      withinAny(frame, discs, SMALLEST_RING / scale)(point),
    );
    return (
      <Readout
        place={formatPlace(frame, ...point)}
        listed={spot && list[spot.index]}
        ratio={sliced && ratioAt(sliced.surface, pixel + slice * sliced.grid.inside.length)}
      />
    );
  }
  return (
    <Card
      flush
      className={styles.map}
      title="Map"
      subtitle={when}
      actions={
        <>
          {sliced ? (
            <Button small onClick={() => select({ time: null })}>
              Whole period
            </Button>
          ) : (
            current &&
            (dataset !== whole || list.length > 1) && (
              <Button small onClick={() => select({ listed: null, fold: 'none' })}>
                Whole map
              </Button>
            )
          )}
          {picture && <GifButton scene={{ picture, spots }} />}
        </>
      }
    >
      <SliceMap
        {...{ frame, events, dots, place }}
        title="Slice map"
        description={description.join(' ')}
        window={pattern.window}
        field={shown}
        grid={field?.grid}
        onPick={(picked) => select({ place: picked, event: null })}
        overlay={(viewport) => (
          <SpotRings box={pattern.window.box} spots={outlined} lit={lit?.spot} viewport={viewport} />
        )}
        tooltip={readout}
      />
      <div className={styles.legend}>
        <Legend scale={sliced?.scale} keys={keys} />
      </div>
    </Card>
  );
}
