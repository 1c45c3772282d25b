import { Download } from 'lucide-react';
import { csv } from '../../exports/csv';
import { describeRepeats, formatLines, otherWarnings } from '../../formats/check';
import type { RowGroup } from '../../formats/dataset';
import { formatCount } from '../../formats/wording';
import { download } from '../../kit/figure/download';
import { useDataset, useStore } from '../../kit/store';
import { showDialog, withoutFlags } from '../../kit/store/data-dialog';
import { changeReadOptions } from '../../kit/store/open';
import { Button, Checkbox, Dialog, Disclosure, Notice, Table } from '../../kit/ui';
import styles from './data.module.css';

const MOST_RUNS = 1000;

function* everyRow(groups: RowGroup[]) {
  for (const { file, lines, kind, reason } of groups)
    for (const line of lines) yield [file, line, kind, reason];
}

function Groups({ title, groups, named }: { title: string; groups: RowGroup[]; named: boolean }) {
  if (groups.length === 0) return null;
  return (
    <section className={styles.list}>
      <h3>{title}</h3>
      {groups.map(({ reason, file, lines, examples }, i) => (
        <Disclosure
          key={reason + file}
          defaultOpen={i === 0 && lines.length <= 5}
          summary={`${named ? `${file}: ` : ''}${reason}`}
          aside={formatCount(lines.length, 'row')}
        >
          <Table
            caption={`Rows: ${reason}`}
            className={styles.preview}
            maxHeight="13rem"
            rows={examples}
            columns={[
              { header: 'Line', cell: (_, at) => lines[at] },
              { header: 'What it holds', cell: (example) => example },
            ]}
          />
          {lines.length > examples.length && (
            <p className={styles.lines}>Also {formatLines(lines.subarray(examples.length), MOST_RUNS)}.</p>
          )}
        </Disclosure>
      ))}
    </section>
  );
}

/** The account of every row, and what in the data bears on the tests. */
export function CheckDialog() {
  const dataset = useDataset();
  const merging = useStore((state) => state.readOptions.mergeDuplicates ?? false);
  const { check, pattern, dropped } = dataset;
  const { leftOut } = check;
  const named = new Set(leftOut.map(({ file }) => file)).size > 1;
  const ofKind = (wanted: RowGroup['kind']) => leftOut.filter(({ kind }) => kind === wanted);
  const save = () =>
    download(
      'rows-left-out.csv',
      new Blob([...csv(['file', 'line', 'kind', 'reason'], everyRow(leftOut))], { type: 'text/csv' }),
    );
  const actions = (
    <>
      {leftOut.length > 0 && (
        <Button icon={Download} onClick={save}>
          Save the list of rows
        </Button>
      )}
      <Button variant="primary" onClick={() => showDialog(null)}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Data check" onClose={() => showDialog(null)} actions={actions}>
      <p role="status">
        <strong>{formatCount(pattern.t.length, 'event')}</strong> from {formatCount(check.rows, 'row')}.{' '}
        {dropped === 0 ? 'No row was dropped.' : `${formatCount(dropped)} dropped`}
        {dropped > 0 &&
          (check.outsideWindow > 0
            ? `, of which ${formatCount(check.outsideWindow)} outside the window.`
            : '.')}
      </p>
      {otherWarnings(dataset).map((warning) => (
        <Notice key={warning} tone="warning">
          {withoutFlags(warning)}
        </Notice>
      ))}
      <Groups title="Could not be read" groups={ofKind('unreadable')} named={named} />
      <Groups title="Left out by your choices" groups={ofKind('excluded')} named={named} />
      <Groups title="Skipped, as no data" groups={ofKind('note')} named={named} />
      <section className={styles.list}>
        <h3>Repeats</h3>
        <dl className={styles.repeats}>
          {Object.values(describeRepeats(check)).map(({ name, count, effect }) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{formatCount(count)}</dd>
              {count > 0 && <dd className="muted">{effect}</dd>}
            </div>
          ))}
        </dl>
        {(check.duplicates > 0 || merging) && (
          <Checkbox
            label="Merge duplicate events"
            checked={merging}
            onChange={(checked) => changeReadOptions({ mergeDuplicates: checked || undefined })}
          />
        )}
      </section>
    </Dialog>
  );
}
