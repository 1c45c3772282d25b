import { useDeferredValue } from 'react';
import { CubeCard } from '../../../app/explore/CubeCard';
import { PlaceCard, TimeCurveCard } from '../../../app/explore/CurveCards';
import { EventRows } from '../../../app/explore/EventRows';
import styles from '../../../app/explore/Explore.module.css';
import { Timeline } from '../../../app/explore/Timeline';
import { useDataset, useStore } from '../../../app/store';
import { useReported, useResult } from '../../../app/store/use-result';
import { Notice, Page } from '../../../app/ui';
import { NO_PLACES } from '../../../formats/frame';
import { separability } from '../analysis';
import { cachedOverview } from '../overview';
import { MapCard } from './MapCard';
import { RegionsCard } from './RegionsCard';
import { useView } from './use-view';
import { Verdict } from './Verdict';

function Findings() {
  const settings = useStore((state) => state.settings);
  const job = useResult(cachedOverview, settings);
  useReported(separability, !!job.value?.tests[settings.null]);
  const view = useView(job);
  // The map is drawn first, and the cube once the page is free.
  const cubeView = useDeferredValue(view);
  const region = useStore((state) => state.selection.region);
  const events = view.shape?.events;
  return (
    <>
      <div className={styles.screen}>
        <Verdict job={job} />
        <TimeCurveCard view={view} />
        <div className={styles.figures}>
          <CubeCard view={cubeView} working={job.status === 'running'} />
          <MapCard view={view} />
          <div className={styles.side}>
            <RegionsCard view={view} job={job} />
            <PlaceCard view={view} />
          </div>
          <div className={styles.timeline}>
            <Timeline view={view} />
          </div>
        </div>
      </div>
      {region !== null && !!events?.length && (
        <EventRows key={region} dataset={view.dataset} of={`region ${region + 1}`} events={events} />
      )}
    </>
  );
}

export default function Papers() {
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
