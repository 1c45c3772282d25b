import { useEffect, useRef } from 'react';
import { statedP } from '../../../exports/p-values';
import { formatWhen } from '../../../formats/frame';
import { formatCount } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { linkTo } from '../../../kit/route';
import { changeSaved, select, useDataset, useStore } from '../../../kit/store';
import { Card, Checkbox, JobStatus } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import { seriesFigure } from '../figures';
import type { Hotspot, HotspotsResult } from '../result';
import { formatExpected, usualShare } from '../wording';
import styles from './hotspots.module.css';
import { SpotDetails } from './SpotDetails';

function Item({ spot, index, search }: { spot: Hotspot; index: number; search: HotspotsResult }) {
  const { frame } = useDataset();
  const selected = useStore((state) => state.selection.hotspot === index);
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (selected) item.current?.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  return (
    <li ref={item} className={styles.item} data-kind={spot.kind}>
      <button
        type="button"
        aria-expanded={selected}
        onClick={() => select(selected ? { hotspot: null } : { hotspot: index, time: null, place: null })}
      >
        <span className={styles.rank}>{index + 1}</span>
        <span className={styles.name}>
          {spot.kind === 'cold' && 'Cold spot: '}
          {spot.name}
        </span>
        <span className={styles.p}>{statedP({ p: spot.p, settings: search.settings })}</span>
        <span className={styles.when}>
          {formatWhen(frame, spot.period)}{' '}
          {spot.ongoing && <em title="The data do not show that it has ended">no end seen</em>}
        </span>
        <span className={styles.counts}>
          <strong>{formatCount(spot.observed, 'event')}</strong>, {formatExpected(spot.expected)} expected
          <br />
          {usualShare(spot)}
        </span>
        {!selected && (
          <span className={styles.spark} aria-hidden>
            <Figure bare draw={(width) => seriesFigure(spot, frame, width, { spark: true })} />
          </span>
        )}
      </button>
      {selected && <SpotDetails spot={spot} />}
    </li>
  );
}

interface HotspotListProps {
  spots?: Hotspot[];
  search?: HotspotsResult;
  /** Of a search that the user set up. */
  job?: Job<unknown>;
  /** No more spots will come. */
  settled: boolean;
}

export function HotspotList({ spots = [], search, job, settled }: HotspotListProps) {
  const cold = useStore((state) => state.hotspots.cold);
  return (
    <Card
      flush
      className={styles.card}
      title="Hot spots"
      subtitle={spots.length > 0 && (search?.more ? `the top ${spots.length}` : spots.length)}
      actions={
        <a className={styles.link} href={linkTo('explore/papers')}>
          Envelope regions
        </a>
      }
    >
      <div className={styles.list}>
        {job && job.status !== 'done' && (
          <div className={styles.empty}>
            <JobStatus job={job} />
          </div>
        )}
        {search && spots.length > 0 && (
          <ol aria-label="Hot spots, strongest first">
            {spots.map((spot, index) => (
              <Item key={`${spot.centre} ${spot.period}`} {...{ spot, index, search }} />
            ))}
          </ol>
        )}
        {spots.length === 0 && settled && (
          <div className={styles.empty}>
            <strong>No single place and time stands out.</strong>
            <p>
              Discs and periods of every size were tried. Chance alone can give colours like those on the map.
            </p>
          </div>
        )}
        {spots.length === 0 && !settled && !job && <p className={styles.empty}>Searching…</p>}
      </div>
      <div className={styles.foot}>
        {spots.length > 0 && (
          <p>A small p means more than independent events would give, as an outbreak or aftershocks do.</p>
        )}
        <Checkbox
          label="Cold spots too"
          checked={cold}
          onChange={(on) => changeSaved('hotspots', { cold: on })}
        />
      </div>
    </Card>
  );
}
