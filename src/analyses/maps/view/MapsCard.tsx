import { Download } from 'lucide-react';
import { useCallback, useState } from 'react';
import { Figure } from '../../../kit/figure';
import { saveFile } from '../../../kit/results/save-file';
import { useDataset } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Button, Card, Disclosure, JobStatus, Notice, Stack, Table } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { maps } from '../analysis';
import { curvesFigure, mapsFigure } from '../figures';
import type { MapsResult } from '../fit';
import { clusterCaveat, GAIN_COLUMNS, gainRows, mapsNotes, mapsSentence } from '../wording';

const COLUMNS = GAIN_COLUMNS.map((header, at) => ({
  header,
  cell: (row: string[]) => row[at],
  numeric: at > 0,
}));
/** In the order of the analysis's files. */
const SAVE_LABELS = ['CSV at the events', 'Grid CSV'];

function Fit({ result }: { result: MapsResult }) {
  const dataset = useDataset();
  const { frame } = dataset;
  const caveat = clusterCaveat(result, frame);
  const { rows, strong } = gainRows(result);
  return (
    <>
      <p>{mapsSentence(result, frame)}</p>
      {caveat && <Notice tone={result.flattered ? 'warning' : 'info'}>{caveat}</Notice>}
      <Figure draw={useCallback((width) => mapsFigure(dataset, result, width), [dataset, result])} />
      <Figure draw={useCallback((width) => curvesFigure(dataset, result, width), [dataset, result])} />
      <Disclosure summary="How the models compare">
        <Stack>
          <Table caption="Each model against one map" columns={COLUMNS} rows={rows} selected={strong} />
          <p>{mapsNotes(result, frame).join(' ')}</p>
        </Stack>
      </Disclosure>
    </>
  );
}

/** The fixed maps of the open data with their curves, and the files of the model to use. */
export function MapsCard() {
  const dataset = useDataset();
  const job = useAnalysis(maps);
  const [asked, ask] = useState<{ file: number; beside?: MapsResult }>();
  const saving = useJob(
    asked && asked.beside === job.value
      ? (options) => saveFile(maps.files[asked.file], dataset, options)
      : null,
    [asked],
  );
  const buttons = SAVE_LABELS.map((label, file) => (
    <Button
      key={label}
      small
      icon={Download}
      disabled={!job.value}
      onClick={() => ask({ file, beside: job.value })}
    >
      {label}
    </Button>
  ));
  return (
    <Card title="What to model" actions={buttons}>
      <Stack>
        <JobStatus job={job} />
        <JobStatus job={saving} />
        {job.value && <Fit result={job.value} />}
      </Stack>
    </Card>
  );
}
