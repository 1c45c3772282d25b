import { X } from 'lucide-react';
import { formatPlace } from '../../../formats/frame';
import { Figure } from '../../../kit/figure';
import { select, useStore } from '../../../kit/store';
import { Card, IconButton } from '../../../kit/ui';
import { placeChart, timeChart } from './curves';
import type { Display } from './display';
import styles from './Explore.module.css';

export function PlaceCard({ view }: { view: Display }) {
  const place = useStore((state) => state.selection.place);
  const { field, dataset } = view;
  if (!place || !field) return null;
  return (
    <Card
      className={styles.place}
      title="S over time"
      subtitle={<span role="status">{formatPlace(dataset.frame, ...place)}</span>}
      actions={
        <IconButton
          small
          icon={X}
          label="Clear the place"
          onClick={() => select({ place: null, event: null })}
        />
      }
    >
      <Figure
        hideTitle
        draw={(width) => placeChart(view, field, place, width)}
        onPick={([time]) => select({ time })}
      />
    </Card>
  );
}

/** The envelope of S_time, which has no map. */
export function TimeCurveCard({ view }: { view: Display }) {
  const { field, significance } = view;
  if (!field || significance?.function !== 'time') return null;
  return (
    <Card title="S_time in its envelope" subtitle="S averaged over the window">
      <Figure
        hideTitle
        draw={(width) => timeChart(view, field, significance.envelope, width)}
        onPick={([time]) => select({ time })}
      />
    </Card>
  );
}
