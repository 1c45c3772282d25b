import { useState } from 'react';
import { rejects, statedP } from '../../../exports/p-values';
import type { Dataset } from '../../../formats/dataset';
import { formatPlace, formatWhen, lengthUnit } from '../../../formats/frame';
import { formatArea } from '../../../formats/quantities';
import { formatCount, formatNumber } from '../../../formats/wording';
import { EVENTS_ID } from '../../../kit/results/EventRows';
import { select, useStore } from '../../../kit/store';
import { Button, Card, type Column, classNames, Table } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import type { Region } from '../../surface/result';
import type { Display } from '../../surface/view/display';
import { shapeOf } from '../../surface/view/field';
import type { TestResult } from '../methods/result';
import {
  COUNTED_PART,
  calibration,
  supportedRegions,
  testName,
  unsupportedNote,
  verdictSentence,
} from '../methods/wording';
import type { Overview } from '../overview';
import styles from './Regions.module.css';

const PAGE = 50;

function Counts({ region }: { region: Region }) {
  const { observed, expected } = region;
  return (
    <span className={styles.counts}>
      <strong>{region.supported ? `${formatNumber(observed / expected, 2)}×` : '–'}</strong>
      <span>
        {expected > 0
          ? `${formatCount(observed)} ÷ ${formatNumber(expected, expected < 10 ? 2 : 3)}`
          : 'no events'}
      </span>
    </span>
  );
}

function columns(dataset: Dataset): Column<Region>[] {
  const { frame } = dataset;
  return [
    {
      header: 'Strongest first',
      cell: ({ kind, period, centre, area, name }, index) => (
        <span className={styles.region}>
          <span className={classNames(styles.rank, styles[kind])}>{index + 1}</span>
          <span>
            <strong className={styles[kind]}>{kind === 'excess' ? 'Excess' : 'Deficit'}</strong>{' '}
            <span className="muted">{formatExtent(dataset, area)}</span>
          </span>
          <span className={styles.detail}>{formatWhen(frame, period)}</span>
          <span className={classNames(styles.detail, 'muted')} title={formatPlace(frame, ...centre)}>
            {name ?? formatPlace(frame, ...centre)}
          </span>
        </span>
      ),
    },
    {
      header: (
        <>
          Observed ÷<br />
          expected
        </>
      ),
      numeric: true,
      cell: (region) => <Counts region={region} />,
    },
  ];
}

function NoRegions({ result }: { result: TestResult }) {
  if (result.smallestP > result.settings.alpha)
    return <p className={styles.empty}>{verdictSentence(result)}</p>;
  return (
    <div className={styles.empty}>
      <strong>No place or time stands out.</strong>
      <p>
        {rejects(result)
          ? 'The map as a whole is unusual, but no cell lies strictly outside its envelope. More replicates sharpen the envelope.'
          : 'Chance under this null can give colours as strong as those on the map.'}
      </p>
      <p>
        That does not show that the pattern is separable. A change can be missed if it is weak, smaller than
        the kernel, or carried by few events.
      </p>
    </div>
  );
}

export function RegionsCard({
  view: { dataset, significance, shape },
  job,
}: {
  view: Display;
  job: Job<Overview>;
}) {
  const result = job.value?.envelope;
  const working = job.status === 'running';
  const selected = useStore((state) => state.selection.region);
  const [shown, setShown] = useState(PAGE);
  const [unfolded, setUnfolded] = useState(false);
  if (!result || !significance) {
    return (
      <Card flush title="Regions" className={styles.card}>
        <p className={styles.empty}>
          {working ? 'Looking for significant regions…' : 'The envelope has not been run.'}
        </p>
      </Card>
    );
  }
  const { envelope } = significance;
  const { grid } = envelope;
  const supported = supportedRegions(envelope);
  const folded = unsupportedNote(envelope);
  const regions = unfolded ? envelope.regions : supported;
  const choose = (_: Region, region: number) =>
    select(
      region === selected
        ? { region: null, event: null }
        : { region, event: null, time: grid.ts[shapeOf(significance, region, dataset.pattern).widest] },
    );
  const listEvents = () => document.getElementById(EVENTS_ID)?.focus();
  return (
    <Card
      flush
      className={styles.card}
      title="Regions"
      subtitle={supported.length > 0 && `${formatCount(supported.length)} significant`}
      actions={
        shape &&
        shape.events.length > 0 && (
          <Button small onClick={listEvents}>
            {formatCount(shape.events.length, 'event')} ↓
          </Button>
        )
      }
    >
      <div className={styles.list}>
        {envelope.regions.length === 0 && <NoRegions result={result} />}
        {regions.length > 0 && (
          <Table
            caption="Significant regions"
            className={styles.table}
            columns={columns(dataset)}
            rows={regions.slice(0, shown)}
            selected={selected}
            onSelect={choose}
          />
        )}
        {regions.length > shown && (
          <Button small variant="quiet" onClick={() => setShown(shown + PAGE)}>
            Show more than the first {shown}
          </Button>
        )}
        {folded && (
          <p className={styles.empty}>
            {folded}{' '}
            <Button small variant="quiet" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
              {unfolded ? 'Hide' : 'Show'}
            </Button>
          </p>
        )}
      </div>
      <p className={styles.test}>
        <strong>
          {testName(result.settings)}: {statedP(result)}
        </strong>{' '}
        ({calibration(result)}).{' '}
        {regions.length > 0 && 'The test is global, so a region has no p-value of its own.'}
        {regions.length > 0 && ` ${COUNTED_PART[significance.function]}`}
      </p>
    </Card>
  );
}

/** An area in its unit, or where that is unknown as a share of the window. */
function formatExtent({ frame, pattern }: Dataset, area: number): string {
  if (lengthUnit(frame)) return formatArea(frame, area, 3);
  return `${formatNumber(Math.min(100, (100 * area) / pattern.window.area), 2)}% of area`;
}
