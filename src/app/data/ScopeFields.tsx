import { FolderOpen, ListFilter, PenTool, X } from 'lucide-react';
import { useState } from 'react';
import { readSourceWindow } from '../../engine/read';
import { describeFilter } from '../../formats/check';
import { exactTime, parseTime, showsDates } from '../../formats/frame';
import type { WindowOption } from '../../formats/options';
import { formatArea } from '../../formats/quantities';
import { reader } from '../../kit/pool';
import { openWork, useDataset, useStore } from '../../kit/store';
import { showDialog } from '../../kit/store/data-dialog';
import { changeReadOptions, openSources } from '../../kit/store/open';
import { Button, FileButton, IconButton, type Option, Row, Select, TextInput } from '../../kit/ui';
import { InputError } from '../../stats/input-error';
import type { Box } from '../../stats/window';
import styles from './data.module.css';

function openWindow(files: File[]): void {
  const work = openWork();
  void openSources(
    async (run) => {
      const window = await readSourceWindow(
        files.map((file) => ({ name: file.name, blob: file })),
        reader,
        run,
      );
      return { ...work, readOptions: { ...work.readOptions, window }, finished: [] };
    },
    { stay: true },
  );
}

function parseBox(text: string): Box {
  const sides = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (sides.length === 4 && sides.every(Number.isFinite)) return [sides[0], sides[1], sides[2], sides[3]];
  throw new InputError('Type four numbers, with commas between them.');
}

export function WindowFields() {
  const { reading, frame, pattern, windowGuessed } = useDataset();
  const window: WindowOption = reading.used.window ?? { kind: 'hull' };
  // A rectangle is no window until its sides are typed.
  const [typingOver, setTypingOver] = useState<object>();
  const kind = typingOver === pattern ? 'rectangle' : window.kind;
  const options: Option<WindowOption['kind']>[] = [
    { value: 'hull', label: 'Hull around the events' },
    { value: 'box', label: 'Box around the events' },
    { value: 'rectangle', label: 'A rectangle that I type' },
    ...(window.kind === 'polygons' ? [{ value: window.kind, label: window.name ?? 'Drawn polygon' }] : []),
  ];
  const choose = (chosen: WindowOption['kind']) => {
    setTypingOver(chosen === 'rectangle' ? pattern : undefined);
    if ((chosen === 'hull' || chosen === 'box') && chosen !== window.kind)
      void changeReadOptions({ window: { kind: chosen } });
  };
  const area = `Area ${formatArea(frame, pattern.window.area)}.`;
  return (
    <>
      <Select
        label="Window"
        value={kind}
        options={options}
        onChange={choose}
        hint={windowGuessed ? `A guess: give the study area if you know it. ${area}` : area}
      />
      {kind === 'rectangle' && (
        <TextInput
          label="Sides"
          unit={frame.space.kind === 'geographic' ? 'west, east, south, north' : 'xmin, xmax, ymin, ymax'}
          value={window.kind === 'rectangle' ? window.box.join(', ') : ''}
          onChange={(text) => changeReadOptions({ window: { kind: 'rectangle', box: parseBox(text) } })}
        />
      )}
      <Row equal>
        <FileButton
          small
          icon={FolderOpen}
          title="GeoJSON, WKT, a CSV of vertices or a shapefile"
          onFiles={openWindow}
        >
          Window file
        </FileButton>
        <Button small icon={PenTool} onClick={() => showDialog('draw')}>
          Draw
        </Button>
      </Row>
    </>
  );
}

export function PeriodFields() {
  const { frame, pattern } = useDataset();
  const given = useStore((state) => state.readOptions.period) ?? [null, null];
  const dated = showsDates(frame);
  const change = (end: 0 | 1, text: string) => {
    if (text !== '' && Number.isNaN(parseTime(frame, text)))
      throw new InputError(dated ? 'Type a date, such as 2021-03-13.' : 'Type a number.');
    const typed =
      text === '' ? null : frame.time.kind === 'date' || Number.isNaN(Number(text)) ? text : Number(text);
    const period: typeof given = end ? [given[0], typed] : [typed, given[1]];
    void changeReadOptions({ period: period.some((each) => each !== null) ? period : undefined });
  };
  const field = (end: 0 | 1, label: string) => (
    <TextInput
      label={label}
      value={String(given[end] ?? '')}
      placeholder={String(exactTime(frame, pattern.period[end])).slice(0, 10)}
      onChange={(text) => change(end, text)}
    />
  );
  return (
    <Row equal>
      {field(0, 'From')}
      {field(1, 'To')}
    </Row>
  );
}

export function FilterList() {
  const filters = useStore((state) => state.readOptions.filters) ?? [];
  const remove = (at: number) =>
    changeReadOptions({ filters: filters.length > 1 ? filters.toSpliced(at, 1) : undefined });
  return (
    <>
      {filters.map(describeFilter).map((text, at) => (
        <div key={text} className={styles.filter}>
          <span>{text}</span>
          <IconButton small icon={X} label={`Remove the filter ${text}`} onClick={() => remove(at)} />
        </div>
      ))}
      <Button small icon={ListFilter} onClick={() => showDialog('filter')}>
        Filter by a column
      </Button>
    </>
  );
}
