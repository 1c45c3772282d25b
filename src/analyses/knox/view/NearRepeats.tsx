import { Download } from 'lucide-react';
import { statedP } from '../../../exports/p-values';
import { lengthUnit, timeUnit } from '../../../formats/units';
import { formatNumber } from '../../../formats/wording';
import { download, Figure } from '../../../kit/figure';
import { fileStem } from '../../../kit/figure/download';
import { changeSaved, useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Button, Card, JobStatus, Notice, NumberInput, Page, Row, Stack, TextInput } from '../../../kit/ui';
import { knox, nearRepeat } from '../analysis';
import { nearRepeatFigure } from '../figure';
import { nearRepeatCsv } from '../json';
import type { KnoxSettings } from '../settings';
import * as words from '../wording';
import styles from './knox.module.css';

const change = (settings: Partial<KnoxSettings>) => changeSaved('knox', settings);

const listed = (values: number[]) =>
  values.map((value) => formatNumber(value).replaceAll(',', '')).join(', ');
const automatic = (values?: number[]) => (values ? `Automatic: ${listed(values)}` : 'Automatic');

interface FieldProps<Setting> {
  setting: Setting;
  label: string;
  unit: string;
  used?: number[];
}

function BandsField({ setting, used, ...labels }: FieldProps<'distanceBands' | 'lagBands'>) {
  const value = useStore((state) => state.knox[setting]);
  const read = (text: string) => text.split(/[\s,;]+/).flatMap((end) => (end ? Number(end) : []));
  return (
    <TextInput
      {...labels}
      value={[value ?? []].flat().join(', ')}
      placeholder={automatic(value === null ? used : undefined)}
      hint="One width, or the bands’ upper ends"
      onChange={(text) => change({ [setting]: text ? read(text) : null })}
    />
  );
}

function LimitField({ setting, used, ...labels }: FieldProps<'distance' | 'lag'>) {
  const value = useStore((state) => state.knox[setting]);
  return (
    <NumberInput
      {...labels}
      value={value}
      min={0}
      placeholder={automatic(value === null ? used : undefined)}
      onChange={(typed) => change({ [setting]: typed })}
      onClear={() => change({ [setting]: null })}
    />
  );
}

function TableCard() {
  const dataset = useDataset();
  const { frame } = dataset;
  const job = useAnalysis(nearRepeat);
  const table = job.status === 'running' ? job.latest : job.value;
  const save = () =>
    job.value &&
    download(
      `${fileStem(dataset.name)}-near-repeat.csv`,
      new Blob([...nearRepeatCsv(dataset, job.value)], { type: 'text/csv' }),
    );
  const button = (
    <Button small icon={Download} disabled={!job.value} onClick={save}>
      CSV
    </Button>
  );
  return (
    <Card title="Near-repeat table" subtitle="Do events follow one another nearby?" actions={button}>
      <Stack>
        {table && (
          <>
            <p role="status">
              <span className={styles.verdict}>{words.tableVerdict(table)}</span>{' '}
              {words.strongestCell(frame, table)}
            </p>
            <Figure hideTitle draw={(width) => nearRepeatFigure(frame, table, width)} />
          </>
        )}
        <JobStatus job={job} />
        <Row equal>
          <BandsField
            setting="distanceBands"
            label="Bands of distance"
            unit={lengthUnit(frame)}
            used={job.value?.distances.slice(1)}
          />
          <BandsField
            setting="lagBands"
            label="Bands of time"
            unit={timeUnit(frame)}
            used={job.value?.lags}
          />
        </Row>
      </Stack>
    </Card>
  );
}

function TestCard() {
  const { frame } = useDataset();
  const replicates = useStore((state) => state.knox.replicates);
  const job = useAnalysis(knox);
  const result = job.value;
  return (
    <Card title="Knox’s test" subtitle="One distance and one lag">
      <Stack>
        <Row equal>
          <LimitField setting="distance" label="Distance" unit={lengthUnit(frame)} used={result?.distances} />
          <LimitField setting="lag" label="Lag" unit={timeUnit(frame)} used={result?.lags} />
        </Row>
        {result && (
          <>
            <p role="status">
              <span className={styles.verdict}>
                {words.knoxVerdict(frame, result)}{' '}
                {statedP({ p: result.cells[0][0].p, settings: result.settings })}.
              </span>{' '}
              {words.knoxSentence(frame, result)}
            </p>
            {words.knoxWarnings(frame, result).map((warning) => (
              <Notice key={warning}>{warning}</Notice>
            ))}
            <p className={styles.note}>
              From {words.nullWords(result)}. {words.VALIDITY}
            </p>
          </>
        )}
        <JobStatus job={job} />
        <NumberInput
          label="Shuffles, for the test and the table"
          value={replicates}
          placeholder="Automatic"
          onChange={(typed) => change({ replicates: typed })}
          onClear={() => change({ replicates: null })}
        />
      </Stack>
    </Card>
  );
}

export default function NearRepeats() {
  const whyUnavailable = knox.whyUnavailable(useDataset());
  return (
    <Page>
      {whyUnavailable ? (
        <Notice>{whyUnavailable}</Notice>
      ) : (
        <div className={styles.split}>
          <TableCard />
          <TestCard />
        </div>
      )}
    </Page>
  );
}
