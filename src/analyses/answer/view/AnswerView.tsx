import { useDeferredValue, useMemo } from 'react';
import { EventRows } from '../../../kit/results/EventRows';
import { useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { JobStatus, Notice, Page } from '../../../kit/ui';
import { HotspotList } from '../../hotspots/view/HotspotList';
import { useOwnSearch } from '../../hotspots/view/use-own-search';
import { CubeCard } from '../../surface/view/CubeCard';
import { PlaceCard } from '../../surface/view/CurveCards';
import styles from '../../surface/view/Explore.module.css';
import { Timeline } from '../../surface/view/Timeline';
import { answer as analysis } from '../analysis';
import { FoldSelect } from './FoldSelect';
import { Headline } from './Headline';
import { MapCard } from './MapCard';
import { usePicture } from './use-picture';

function Screen() {
  const dataset = useDataset();
  const job = useAnalysis(analysis);
  const answer = job.value;
  const own = useOwnSearch();
  const spots = own ? own.value?.hotspots : answer?.hotspots;
  const chosen = useStore((state) => state.selection.hotspot);
  const spot = chosen === null ? undefined : spots?.[chosen];
  const { view, picture, fold } = usePicture(answer, spots, spot);
  // The map is drawn first, and the cube once the page is free.
  const cubeView = useDeferredValue(view);
  const rows = useMemo(() => Array.from(spot?.events ?? []), [spot]);
  return (
    <>
      <div className={styles.screen} data-picture={picture.status}>
        <Headline job={job} />
        {picture.status === 'failed' && <JobStatus job={picture} />}
        <div className={styles.figures}>
          <CubeCard view={cubeView} working={job.status === 'running'} />
          <MapCard view={view} picture={picture.value} />
          <div className={styles.side}>
            <HotspotList
              spots={spots}
              search={own ? own.value : answer?.scan}
              job={own}
              settled={own ? own.status === 'done' : !!answer?.verdict}
            />
            <PlaceCard view={view} />
          </div>
          <div className={styles.timeline}>
            <Timeline view={view} below={<FoldSelect fold={fold} />} />
          </div>
        </div>
      </div>
      {chosen !== null && rows.length > 0 && (
        <EventRows
          key={chosen}
          dataset={dataset}
          of={`hot spot ${chosen + 1}`}
          events={rows}
          shownIn={view.dataset}
        />
      )}
    </>
  );
}

export default function AnswerView() {
  const whyUnavailable = analysis.whyUnavailable(useDataset());
  return (
    <div className={styles.explore}>
      <Page>{whyUnavailable ? <Notice>{whyUnavailable}</Notice> : <Screen />}</Page>
    </div>
  );
}
