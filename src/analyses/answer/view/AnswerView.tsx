import { useDeferredValue, useMemo } from 'react';
import { EventRows } from '../../../kit/results/EventRows';
import { useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { JobStatus, Notice, Page } from '../../../kit/ui';
import { useOwnSearch } from '../../hotspots/view/use-own-search';
import { CubeCard } from '../../surface/view/CubeCard';
import { PlaceCard } from '../../surface/view/CurveCards';
import styles from '../../surface/view/Explore.module.css';
import { Timeline } from '../../surface/view/Timeline';
import { answer as analysis } from '../analysis';
import { listedFindings, listedHotspots } from '../listed';
import { FoldSelect } from './FoldSelect';
import { Headline } from './Headline';
import { FindingList, HotspotList } from './List';
import { MapCard } from './MapCard';
import { useCurrent, usePicture } from './use-picture';

function Screen() {
  const dataset = useDataset();
  const { frame } = dataset;
  const job = useAnalysis(analysis);
  const own = useOwnSearch();
  const [findings, hotspots] = [own ? undefined : job.value?.findings, own?.value?.hotspots];
  const list = useMemo(
    () => (hotspots ? listedHotspots(hotspots, frame) : findings && listedFindings(findings, frame)),
    [findings, hotspots, frame],
  );
  const current = useCurrent(list);
  const { view, picture, fold } = usePicture(list, current);
  // The map is drawn first, and the cube once the page is free.
  const cubeView = useDeferredValue(view);
  // Rows are read from the file again, so they wait for the user's choice.
  const chosen = useStore(({ selection: { listed } }) => listed);
  const listed = chosen === null ? undefined : list?.[chosen];
  const rows = useMemo(() => Array.from(listed?.events ?? []), [listed]);
  return (
    <>
      <div className={styles.screen} data-picture={picture.status}>
        <Headline job={job} />
        {picture.status === 'failed' && <JobStatus job={picture} />}
        <div className={styles.figures}>
          <CubeCard view={cubeView} working={job.status === 'running'} />
          <MapCard view={view} list={list} picture={picture.value} />
          <div className={styles.side}>
            {own ? (
              <HotspotList job={own} {...{ list, current }} />
            ) : (
              <FindingList job={job} {...{ list, current }} />
            )}
            <PlaceCard view={view} />
          </div>
          <div className={styles.timeline}>
            <Timeline view={view} below={<FoldSelect fold={fold} />} />
          </div>
        </div>
      </div>
      {listed && rows.length > 0 && (
        <EventRows
          key={chosen}
          dataset={dataset}
          of={listed.title.toLowerCase()}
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
