import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { readSourceRows } from '../../engine/read';
import type { Dataset } from '../../formats/dataset';
import { reprojection } from '../../formats/frame';
import { formatCount } from '../../formats/wording';
import { reader } from '../pool';
import { select, useStore } from '../store';
import { Card, IconButton, JobStatus, Table } from '../ui';
import { useJob } from '../use-job';

export const EVENTS_ID = 'event-rows';
const PAGE = 100;

/** A finding's events, as their rows stand in the file. `of` is such as "region 2". */
export function EventRows({
  dataset,
  of,
  events,
  shownIn = dataset,
}: {
  dataset: Dataset;
  of: string;
  events: number[];
  /** What the map shows, where that is on another plane. */
  shownIn?: Dataset;
}) {
  const sources = useStore((state) => state.sources);
  const readOptions = useStore((state) => state.readOptions);
  const chosen = useStore((state) => state.selection.event);
  const [first, setFirst] = useState(0);
  const page = events.slice(first, first + PAGE);
  const job = useJob(
    (options) =>
      readSourceRows(
        sources,
        readOptions,
        page.map((event) => dataset.rows[event]),
        reader,
        options,
      ),
    [sources, readOptions, dataset, events, first],
  );
  const { x, y, t } = dataset.pattern;
  const pages = events.length > PAGE && (
    <>
      <span className="muted">
        {formatCount(first + 1)} to {formatCount(first + page.length)}
      </span>
      <IconButton
        small
        variant="plain"
        icon={ChevronLeft}
        label="Earlier events"
        disabled={first === 0}
        onClick={() => setFirst(first - PAGE)}
      />
      <IconButton
        small
        variant="plain"
        icon={ChevronRight}
        label="Later events"
        disabled={first + PAGE >= events.length}
        onClick={() => setFirst(first + PAGE)}
      />
    </>
  );
  const rows = job.status === 'running' ? job.latest : job.value;
  return (
    <div id={EVENTS_ID} tabIndex={-1} style={{ outline: 'none' }}>
      <Card
        title={`Events in ${of}`}
        subtitle={`${formatCount(events.length)} in order of time. Choose one to find it on the map.`}
        actions={pages}
      >
        {rows && (
          <Table
            caption={`Rows of the events in ${of}`}
            maxHeight="20rem"
            columns={rows.columns.map((header, column) => ({
              header,
              cell: (row: string[]) => row[column] || '–',
            }))}
            rows={rows.rows}
            selected={chosen === null ? null : page.indexOf(chosen)}
            onSelect={(_, index) => {
              const event = page[index];
              if (job.value)
                select({
                  event,
                  time: t[event],
                  place: reprojection(dataset.frame, shownIn.frame)([x[event], y[event]]),
                });
            }}
          />
        )}
        <JobStatus job={job} />
      </Card>
    </div>
  );
}
