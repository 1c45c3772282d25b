import { useMemo, useState } from 'react';
import { type Layer, sliceOf, traceOutlines } from '../../../figures';
import { outlineLayer } from '../../../figures/map';
import { formatPlace, formatWhen } from '../../../formats/frame';
import { formatCount, formatNumber } from '../../../formats/wording';
import { Legend, type MapField, SliceMap } from '../../../kit/map';
import { select, useStore } from '../../../kit/store';
import { Card, Select } from '../../../kit/ui';
import { pixelCentre, slicePeriod } from '../../../stats/grid';
import { extent } from '../../../stats/pattern';
import { eventsInSlice } from '../../surface/drawing';
import type { Display } from '../../surface/view/display';
import styles from '../../surface/view/Explore.module.css';
import { regionAnchors } from '../slice-figures';
import { LAYER_NAMES, type LayerName, layersFor, mapLayer } from './map-layers';

const UNTESTED: Layer = {
  kind: 'polygons',
  rings: [],
  fill: 'var(--untested)',
  width: 0,
  label: 'Too few events to test',
};

interface ReadoutProps {
  view: Display;
  layer: LayerName;
  shown: MapField;
  pixel: number;
}

function Readout({ view: { dataset, field, significance, slice }, layer, shown, pixel }: ReadoutProps) {
  const { grid, values, scale } = shown;
  const cell = pixel + slice * grid.inside.length;
  const region = significance?.regionOf[cell] ?? -1;
  const bound = (side: 'lower' | 'upper') =>
    formatNumber(significance?.envelope[side][cell] ?? Number.NaN, 3);
  return (
    <>
      <p className="muted">{formatPlace(dataset.frame, ...pixelCentre(grid, pixel))}</p>
      {Number.isNaN(values[pixel]) ? (
        <p>Too few events are expected here to test</p>
      ) : (
        <>
          <p>
            {scale.label}:{' '}
            <strong>{formatNumber(layer === 'S' && field ? field.surface.S[cell] : values[pixel], 3)}</strong>
          </p>
          {layer === 'S' && significance?.function === 'joint' && (
            <p>
              Envelope: {bound('lower')} to {bound('upper')}
            </p>
          )}
        </>
      )}
      {region >= 0 && (
        <strong>
          Significant {significance?.envelope.regions[region].kind}, region {region + 1}
        </strong>
      )}
    </>
  );
}

export function MapCard({ view }: { view: Display }) {
  const { dataset, field, significance, slice, shape } = view;
  const { frame, pattern } = dataset;
  const settings = useStore((state) => state.settings);
  const place = useStore((state) => state.selection.place);
  const offered = layersFor(settings);
  // A choice lapses when another function is tested, so that its own map comes up.
  const [choice, setChoice] = useState<{ layer: LayerName; under: string }>();
  const layer =
    choice?.under === settings.function && offered.includes(choice.layer) ? choice.layer : offered[0];
  const timeless =
    layer === 'space' || (settings.function === 'space' && ['average', 'lower', 'upper'].includes(layer));

  const layerAt = useMemo(
    () => field && mapLayer(layer, field, significance, frame),
    [layer, field, significance, frame],
  );
  const shown = useMemo(() => layerAt?.(slice), [layerAt, slice]);
  const events = useMemo(
    () => (field && !timeless ? eventsInSlice(pattern, field.grid, slice) : pattern),
    [pattern, field, slice, timeless],
  );
  const [exceedance, highlight, tags] = useMemo(() => {
    if (!significance) return [];
    const { envelope } = significance;
    const { grid } = envelope;
    if (timeless && significance.function !== 'space') return [];
    const lit = shape && sliceOf(grid, shape.cells, slice);
    return [
      timeless ? envelope.exceedance : sliceOf(grid, significance.exceedance, slice),
      lit && traceOutlines(grid, (pixel) => lit[pixel] === 1),
      regionAnchors(envelope, timeless ? envelope.regionOf : sliceOf(grid, significance.regionOf, slice)).map(
        ({ region, place }) => ({ place, text: String(region + 1) }),
      ),
    ] as const;
  }, [significance, shape, slice, timeless]);

  const when = formatWhen(frame, field && !timeless ? slicePeriod(field.grid, slice) : pattern.period);
  const count = (side: number) => exceedance?.filter((each) => each === side).length ?? 0;
  const [above, below] = [count(1), count(-1)];
  const [least, most] = extent(
    layer === 'S' && field
      ? sliceOf(field.grid, field.surface.S, slice).filter((_, pixel) => !Number.isNaN(shown?.values[pixel]))
      : (shown?.values ?? []),
  ).map((value) => formatNumber(value, 3));
  const description = [
    `${formatCount(events.x.length, 'event')}, ${when}.`,
    shown && `${shown.scale.label}: from ${least} to ${most}.`,
    exceedance && `Cells above the envelope: ${above}. Below it: ${below}.`,
  ];
  // The keys hold for every slice, so that the legend keeps its height as time moves.
  const blank = useMemo(
    () => field?.surface.tested.some((on, cell) => !on && field.grid.inside[cell % field.grid.inside.length]),
    [field],
  );
  const cells = significance?.envelope.cells;
  const keys = [
    !!cells?.above && { ...outlineLayer('excess', []), label: 'Excess' },
    !!cells?.below && { ...outlineLayer('deficit', []), label: 'Deficit' },
    blank && UNTESTED,
  ];
  return (
    <Card
      flush
      className={styles.map}
      title="Map"
      subtitle={when}
      actions={
        <Select
          hideLabel
          small
          label="Map layer"
          value={layer}
          options={offered.map((value) => ({ value, label: LAYER_NAMES[value] }))}
          onChange={(chosen) => setChoice({ layer: chosen, under: settings.function })}
        />
      }
    >
      <SliceMap
        {...{ frame, events, exceedance, highlight, tags, place }}
        title="Slice map"
        description={description.filter(Boolean).join(' ')}
        window={pattern.window}
        field={shown}
        bandwidth={field?.surface.bandwidth.space}
        focus={shape?.box}
        onPick={(picked) => select({ place: picked, event: null })}
        tooltip={shown && ((pixel) => <Readout {...{ view, layer, shown, pixel }} />)}
      />
      <div className={styles.legend}>
        <Legend scale={shown?.scale} keys={keys.filter((key) => !!key)} />
      </div>
    </Card>
  );
}
