import { type ReactNode, useEffect, useRef } from 'react';
import { capitalised, formatCount } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { changeSaved, select, useStore } from '../../../kit/store';
import { Button, Card, JobStatus } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import { USUAL_MEANING } from '../../findings/wording';
import type { HotspotsResult } from '../../hotspots/result';
import { usualSearch } from '../../hotspots/settings';
import type { Listed } from '../listed';
import type { Answer } from '../result';
import { tooFewReplicates } from '../verdict';
import { Details } from './Details';
import styles from './list.module.css';

interface ListProps {
  /** Undefined until it is known. */
  list?: Listed[];
  current: number | null;
}

function Item({ listed, index, isCurrent }: { listed: Listed; index: number; isCurrent: boolean }) {
  const { kind, name, tag, when, events, baseline, ratio, doubt } = listed;
  const isChosen = useStore((state) => state.selection.listed === index);
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isChosen) item.current?.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    <li ref={item} className={styles.item} data-kind={kind}>
      <button
        type="button"
        aria-current={isCurrent}
        onClick={() => select({ listed: index, time: null, place: null })}
      >
        <span className={styles.rank}>{index + 1}</span>
        <span className={styles.name}>{capitalised(name)}</span>
        {tag && <span className={styles.tag}>{capitalised(tag)}</span>}
        <span className={styles.when}>{capitalised(when)}</span>
        <span className={styles.counts}>
          <strong>{formatCount(events.length, 'event')}</strong>
          {baseline && `, ${baseline}`}
          <br />
          {capitalised(ratio)}
        </span>
        {!isCurrent && (
          <span className={styles.spark} aria-hidden>
            <Figure bare draw={(width) => listed.chart(width, { spark: true })} />
          </span>
        )}
        {doubt && <span className={styles.doubt}>{doubt}</span>}
      </button>
      {isCurrent && <Details {...{ listed, index }} />}
    </li>
  );
}

function ListCard({
  title,
  list = [],
  current,
  more,
  foot,
  children,
}: ListProps & { title: string; more?: boolean; foot?: ReactNode; children: ReactNode }) {
  return (
    <Card
      flush
      className={styles.card}
      title={title}
      subtitle={list.length > 0 && (more ? `the top ${list.length}` : list.length)}
    >
      <div className={styles.list}>
        {list.length > 0 ? (
          <ol aria-label={title}>
            {list.map((listed, index) => (
              <Item key={listed.title} {...{ listed, index }} isCurrent={index === current} />
            ))}
          </ol>
        ) : (
          <div className={styles.empty}>{children}</div>
        )}
      </div>
      {foot && <div className={styles.foot}>{foot}</div>}
    </Card>
  );
}

function whyNone(answer: Answer): string {
  if (tooFewReplicates(answer)) return 'There are too few replicates to find any.';
  const search = 'No place and time stands out, with more events than usual or with fewer.';
  return answer.clustering
    ? `${search} Small clusters are everyday in these data, so none is listed.`
    : search;
}

export function FindingList({ job: { value: answer, status }, ...props }: ListProps & { job: Job<Answer> }) {
  return (
    <ListCard
      {...props}
      title="Findings"
      more={answer?.search.more}
      foot={!!props.list?.length && <p>{USUAL_MEANING}</p>}
    >
      {answer ? (
        <>
          <strong>No findings.</strong>
          <p>{whyNone(answer)}</p>
          <p>Chance alone can give colours like those of the slices.</p>
        </>
      ) : (
        status === 'running' && <p>Searching…</p>
      )}
    </ListCard>
  );
}

/** The plain scan's list, for a search that the user has set up. */
export function HotspotList({ job, ...props }: ListProps & { job: Job<HotspotsResult> }) {
  const settings = useStore((state) => state.hotspots);
  return (
    <ListCard
      {...props}
      title="Hot spots of your search"
      more={job.value?.more}
      foot={
        <>
          <p>This plain scan does not allow for everyday clusters, and the headline does not rest on it.</p>
          <Button small onClick={() => changeSaved('hotspots', usualSearch(settings))}>
            Back to the findings
          </Button>
        </>
      }
    >
      {job.status === 'done' ? <strong>This search finds none.</strong> : <JobStatus job={job} />}
    </ListCard>
  );
}
