import { useState } from 'react';
import { readSourceColumn } from '../../engine/read';
import type { ColumnSummary } from '../../formats/dataset';
import type { Filter } from '../../formats/options';
import { formatCount, formatNumber } from '../../formats/wording';
import { reader } from '../../kit/pool';
import { useDataset, useStore } from '../../kit/store';
import { showDialog, withoutFlags } from '../../kit/store/data-dialog';
import { changeReadOptions } from '../../kit/store/open';
import { Button, Checkbox, Dialog, Field, JobStatus, Notice, Row, Segmented, Select } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import styles from './data.module.css';

interface EditorProps {
  filter: Filter;
  summary?: ColumnSummary;
  onChange(filter: Filter): void;
}

const MODES = [
  { value: 'range', label: 'A range' },
  { value: 'values', label: 'Chosen values' },
] as const;

function RangeEditor({ filter, summary, onChange, dated }: EditorProps & { dated: boolean }) {
  const input = (end: 'min' | 'max', label: string, limit?: number) => (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          value={filter[end] ?? ''}
          placeholder={
            dated ? 'YYYY-MM-DD' : limit === undefined ? '' : formatNumber(limit, 6).replaceAll(',', '')
          }
          onChange={({ target }) => onChange({ ...filter, [end]: target.value || undefined })}
        />
      )}
    </Field>
  );
  return (
    <Row equal>
      {input('min', 'At least', summary?.range?.[0])}
      {input('max', 'At most', summary?.range?.[1])}
    </Row>
  );
}

function ValuesEditor({ filter, summary, onChange }: EditorProps) {
  const [search, setSearch] = useState('');
  if (!summary) return null;
  const chosen = filter.values ?? [];
  const toggle = (value: string, on: boolean) =>
    onChange({ ...filter, values: on ? [...chosen, value] : chosen.filter((other) => other !== value) });
  const shown = summary.values.filter(({ value }) => value.toLowerCase().includes(search.toLowerCase()));
  return (
    <>
      {summary.values.length > 10 && (
        <Field
          label="Find a value"
          hint={!summary.complete && `Only the ${summary.values.length} commonest values are listed.`}
        >
          {(control) => (
            <input
              {...control}
              type="search"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          )}
        </Field>
      )}
      <fieldset className={styles.values}>
        <legend className="visually-hidden">Values to keep</legend>
        {shown.map(({ value, count }) => (
          <Checkbox
            key={value}
            checked={chosen.includes(value)}
            onChange={(on) => toggle(value, on)}
            label={
              <>
                {value || '(empty)'} <span className="muted">{formatCount(count, 'row')}</span>
              </>
            }
          />
        ))}
      </fieldset>
    </>
  );
}

/** Adds a filter on a column, or replaces the one that it has. */
export function FilterDialog() {
  const { reading, mark } = useDataset();
  const { sources, readOptions, refused, opening } = useStore();
  const { filters = [] } = readOptions;
  const columns = reading.columns.filter(({ kind }) => kind !== 'point');
  const filterOn = (column: string): Filter => filters.find((each) => each.column === column) ?? { column };
  const [filter, setFilter] = useState(() =>
    filterOn(mark?.name ?? (columns.find(({ kind }) => kind === 'text') ?? columns[0]).name),
  );
  const { column, values, min, max } = filter;
  const kind = columns.find(({ name }) => name === column)?.kind;
  const mode = kind === 'text' || values ? 'values' : 'range';
  const job = useJob((run) => readSourceColumn(sources, readOptions, column, reader, run), [sources, column]);

  const close = () => showDialog(null);
  const apply = async () => {
    if (await changeReadOptions({ filters: [...filters.filter((each) => each.column !== column), filter] }))
      showDialog(null);
  };
  const ready = (values ? values.length > 0 : (min ?? max) !== undefined) && opening.status !== 'running';
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" disabled={!ready} onClick={apply}>
        Keep these events
      </Button>
    </>
  );
  const editor = { filter, summary: job.value, onChange: setFilter };
  return (
    <Dialog title="Filter" onClose={close} actions={actions}>
      <Row equal>
        <Select
          label="Column"
          value={column}
          options={columns.map(({ name }) => ({ value: name, label: name }))}
          onChange={(name) => setFilter(filterOn(name))}
        />
        {kind === 'number' && (
          <Segmented
            label="Keep"
            value={mode}
            options={MODES}
            onChange={(chosen) => setFilter(chosen === 'values' ? { column, values: [] } : { column })}
          />
        )}
      </Row>
      {mode === 'range' ? (
        <RangeEditor {...editor} dated={kind === 'date'} />
      ) : (
        <ValuesEditor key={column} {...editor} />
      )}
      <JobStatus job={job} />
      {refused && <Notice tone="error">{withoutFlags(refused.refusal.message)}</Notice>}
    </Dialog>
  );
}
