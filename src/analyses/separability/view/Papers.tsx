import { useDeferredValue } from 'react';
import { NO_PLACES } from '../../../formats/frame';
import { EventRows } from '../../../kit/results/EventRows';
import { useDataset, useStore } from '../../../kit/store';
import { useReported, useResult } from '../../../kit/store/use-result';
import { Notice, Page } from '../../../kit/ui';
import { CubeCard } from '../../surface/view/CubeCard';
import { PlaceCard, TimeCurveCard } from '../../surface/view/CurveCards';
import styles from '../../surface/view/Explore.module.css';
import { Timeline } from '../../surface/view/Timeline';
import { separability } from '../analysis';
import { cachedOverview } from '../overview';
import { MapCard } from './MapCard';
import { RegionsCard } from './RegionsCard';
import { useView } from './use-view';
import { Verdict } from './Verdict';

function ExportContext() {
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
        <ExportContext />
      </Page>
    </div>
  );
}
