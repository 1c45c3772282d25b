import { ClipboardCheck, Columns3 } from 'lucide-react';
import type { Dataset } from '../../formats/dataset';
import { systemOf } from '../../formats/earth';
import { placeColumns } from '../../formats/provenance';
import { formatCount } from '../../formats/wording';
import { openWork, useDataset, useStore } from '../../kit/store';
import { showDialog } from '../../kit/store/data-dialog';
import { openSources } from '../../kit/store/open';
import { Button, Disclosure, FileButton, Row } from '../../kit/ui';
import { CheckNotice } from './CheckNotice';
import styles from './data.module.css';
import { copyOf } from './open-files';
import { FilterList, PeriodFields, WindowFields } from './ScopeFields';

function guessesOf({ reading, frame, mark }: Dataset): string[][] {
  const { time = [], count } = reading.used;
  const kind = frame.space.kind === 'geographic' ? 'degrees' : (systemOf(frame)?.code ?? 'planar');
  return [
    ['Place', frame.space.kind === 'none' ? 'none' : `${placeColumns({ reading })} (${kind})`],
    ['Time', time.join(', ')],
    ['Mark', mark?.name ?? 'none'],
    ...(count ? [['Count', count]] : []),
  ];
}

function addFiles(files: File[]): void {
  const work = openWork();
  const request = async () => ({
    ...work,
    sources: [...work.sources, ...(await Promise.all(files.map(copyOf)))],
    finished: [],
  });
  void openSources(request, { stay: true });
}

/** The sidebar's sections on how the file was read and which of its events take part. */
export function DataPanel() {
  const dataset = useDataset();
  const placed = dataset.frame.space.kind !== 'none';
  const { period, filters } = useStore((state) => state.readOptions);
  const state = period || filters?.length ? 'narrowed' : dataset.windowGuessed ? 'guessed' : undefined;
  return (
    <>
      <Disclosure section defaultOpen summary="Data" aside={formatCount(dataset.pattern.t.length, 'event')}>
        <dl className={styles.guesses}>
          {guessesOf(dataset).map(([role, columns]) => (
            <div key={role}>
              <dt>{role}</dt>
              <dd>{columns}</dd>
            </div>
          ))}
        </dl>
        <CheckNotice />
        <Row equal>
          <Button small icon={Columns3} onClick={() => showDialog('columns')}>
            Columns
          </Button>
          <Button small icon={ClipboardCheck} onClick={() => showDialog('check')}>
            Data check
          </Button>
        </Row>
      </Disclosure>
      <Disclosure section summary={placed ? 'Window and period' : 'Period and filters'} aside={state}>
        {placed && <WindowFields />}
        <PeriodFields />
        <FilterList />
        <FileButton small variant="quiet" onFiles={addFiles}>
          Add files with the same columns
        </FileButton>
      </Disclosure>
    </>
  );
}
