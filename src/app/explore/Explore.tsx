import { useDeferredValue } from 'react';
import { NO_PLACES } from '../../formats/frame';
import { useDataset, useStore } from '../store';
import { Notice, Page } from '../ui';
import { CubeCard } from './CubeCard';
import { PlaceCard, TimeCurveCard } from './CurveCards';
import styles from './Explore.module.css';
import { MapCard } from './MapCard';
import { RegionEvents } from './RegionEvents';
import { RegionsCard } from './RegionsCard';
import { Timeline } from './Timeline';
import { useView } from './use-view';
import { Verdict } from './Verdict';

function Findings() {
  const view = useView();
  // The map is drawn first, and the cube once the page is free.
  const cubeView = useDeferredValue(view);
  const region = useStore((state) => state.selection.region);
  const events = view.shape?.events;
  return (
    <>
      <div className={styles.screen}>
        <Verdict />
        <TimeCurveCard view={view} />
        <div className={styles.figures}>
          <CubeCard view={cubeView} />
          <MapCard view={view} />
          <div className={styles.side}>
            <RegionsCard view={view} />
            <PlaceCard view={view} />
          </div>
          <div className={styles.timeline}>
            <Timeline view={view} />
          </div>
        </div>
      </div>
      {region !== null && !!events?.length && (
        <RegionEvents key={region} dataset={view.dataset} region={region} events={events} />
      )}
    </>
  );
}

export default function Explore() {
  if (useDataset().frame.space.kind === 'none') {
    return (
      <Page>
        <Notice>{NO_PLACES}</Notice>
      </Page>
    );
  }
  return (
    <div className={styles.explore}>
      <Page>
        <Findings />
      </Page>
    </div>
  );
}
