import { ArrowLeftRight } from 'lucide-react';
import type { Reading } from '../../formats/dataset';
import { parseTime } from '../../formats/frame';
import { type ReadOptions, TIME_FORMAT_NAMES, TIME_UNITS } from '../../formats/options';
import { capitalised } from '../../formats/wording';
import { useStore } from '../../kit/store';
import { amend } from '../../kit/store/data-dialog';
import { Button, type Option, Select, TextInput } from '../../kit/ui';
import { InputError } from '../../stats/input-error';
import styles from './data.module.css';
import { SystemField } from './SystemField';

const CHOICES = {
  coordinates: [
    'Coordinates',
    { geographic: 'degrees', planar: 'planar', none: 'none: times and marks alone' },
  ],
  timeFormat: ['Time format', TIME_FORMAT_NAMES],
  unit: [
    'Unit',
    {
      m: 'metres',
      km: 'kilometres',
      ft: 'feet',
      'us-ft': 'US survey feet',
      mi: 'miles',
      cm: 'centimetres',
      mm: 'millimetres',
    },
  ],
  timeUnit: ['The numbers count', Object.fromEntries(TIME_UNITS.map((unit) => [unit, unit]))],
  dateOrder: ['Date order', { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' }],
  decimal: ['Decimal mark', { point: 'point: 1,234.5', comma: 'comma: 1.234,5' }],
  delimiter: [
    'Delimiter',
    { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe', space: 'spaces' },
  ],
  encoding: [
    'Encoding',
    {
      'utf-8': 'UTF-8',
      'utf-16le': 'UTF-16',
      'utf-16be': 'UTF-16, big-endian',
      'windows-1252': 'Western European',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      macintosh: 'Mac Roman',
      shift_jis: 'Japanese',
      'euc-jp': 'Japanese, EUC',
      'iso-2022-jp': 'Japanese, JIS',
      gb18030: 'Chinese, simplified',
      big5: 'Chinese, traditional',
      'euc-kr': 'Korean',
    },
  ],
} satisfies Partial<Record<keyof ReadOptions, [string, Record<string, string>]>>;
const TIME_PARTS = 6;

interface Props {
  reading: Reading;
}

function Choice({ reading: { used }, option }: Props & { option: keyof typeof CHOICES }) {
  const [label, names] = CHOICES[option];
  const options: Option<string>[] = Object.entries(names).map(([value, name]) => ({
    value,
    label: capitalised(name),
  }));
  return (
    <Select
      label={label}
      value={used[option] ?? ''}
      options={[{ value: '', label: 'Automatic' }, ...options]}
      onChange={(value) => amend({ [option]: value || undefined })}
    />
  );
}

interface ColumnProps extends Props {
  label: string;
  value?: string | null;
  /** What having no column is called, where that is allowed. */
  none?: string;
  numeric?: boolean;
  onChange(name: string): void;
}

function ColumnSelect({ reading, value, none, numeric, ...rest }: ColumnProps) {
  const columns = reading.columns.filter(({ name, kind }) => !numeric || kind === 'number' || name === value);
  const options = columns.map(({ name }) => ({ value: name, label: name }));
  return (
    <Select
      {...rest}
      value={value ?? ''}
      options={[{ value: '', label: none ?? 'Choose…', disabled: !none }, ...options]}
    />
  );
}

function PlaceFields({ reading }: Props) {
  const { x, y, swap, coordinates } = reading.used;
  const exchange = () => amend(x === y || swap ? { swap: !swap } : { x: y, y: x });
  const choose = (axis: 'x' | 'y', name: string) => {
    if (x !== y && name === (axis === 'x' ? y : x)) return x && y ? exchange() : amend({ x: y, y: x });
    const kind = reading.columns.find((column) => column.name === name)?.kind;
    const kept = kind === 'point' || x === y ? { x: undefined, y: undefined } : { x, y };
    return amend({ ...kept, [axis]: name, coordinates: undefined });
  };
  const [xLabel, yLabel] = coordinates === 'geographic' ? ['Longitude', 'Latitude'] : ['x', 'y'];
  return (
    <fieldset className={styles.group}>
      <legend>Place</legend>
      <ColumnSelect reading={reading} label={xLabel} value={x} onChange={(name) => choose('x', name)} />
      <ColumnSelect reading={reading} label={yLabel} value={y} onChange={(name) => choose('y', name)} />
      <Choice reading={reading} option="coordinates" />
      <Button
        icon={ArrowLeftRight}
        disabled={!x || !y}
        aria-pressed={x === y ? Boolean(swap) : undefined}
        onClick={exchange}
      >
        Swap
      </Button>
      {coordinates !== 'none' && (
        <ColumnSelect
          reading={reading}
          label="Name findings by"
          value={reading.used.label}
          none="No column"
          onChange={(name) => amend({ label: name || null })}
        />
      )}
      {(coordinates === 'planar' || reading.used.crs) && (
        <>
          <SystemField given={reading.used.crs} />
          <Choice reading={reading} option="unit" />
        </>
      )}
    </fieldset>
  );
}

function changeOrigin(text: string): void {
  if (text !== '' && Number.isNaN(parseTime({ time: { kind: 'date', name: '' } }, text)))
    throw new InputError('Type a date, such as 2001-02-01.');
  // A period in dates would lose its meaning with the origin.
  const dated = useStore.getState().readOptions.period?.some((end) => typeof end === 'string');
  void amend({ timeOrigin: text || undefined, ...(dated && !text && { period: undefined }) });
}

function TimeFields({ reading }: Props) {
  const { time = [], timeFormat } = reading.used;
  const choose = (at: number, name: string) => {
    const columns = at === 0 && time.length <= 2 ? [name] : time.toSpliced(at, 1, name).filter(Boolean);
    return amend({
      time: columns,
      ...(at === 0 && { timeFormat: undefined, dateOrder: undefined, period: undefined }),
    });
  };
  const slots = time.length + Number(time.length < TIME_PARTS);
  const labelOf = (at: number) =>
    at === 0 ? 'Time column' : at === 1 ? 'Clock, or next part' : `Part ${at + 1}`;
  return (
    <fieldset className={styles.group}>
      <legend>Time</legend>
      {Array.from({ length: slots }, (_, at) => (
        <ColumnSelect
          key={labelOf(at)}
          reading={reading}
          label={labelOf(at)}
          value={time[at]}
          none={at > 0 ? 'None' : undefined}
          onChange={(name) => choose(at, name)}
        />
      ))}
      {time.length <= 2 && <Choice reading={reading} option="timeFormat" />}
      {timeFormat === 'date' && time.length <= 2 && <Choice reading={reading} option="dateOrder" />}
      {timeFormat === 'number' && (
        <>
          <Choice reading={reading} option="timeUnit" />
          <TextInput
            label="Date of time 0"
            placeholder="2001-02-01"
            value={reading.used.timeOrigin ?? ''}
            onChange={changeOrigin}
          />
        </>
      )}
    </fieldset>
  );
}

/** Every guess about the file, as a field that changes it. */
export function ColumnFields({ reading }: Props) {
  const { used, sheets = [] } = reading;
  return (
    <div className={styles.groups}>
      <PlaceFields reading={reading} />
      <TimeFields reading={reading} />
      <fieldset className={styles.group}>
        <legend>Mark, count and spelling</legend>
        <ColumnSelect
          numeric
          reading={reading}
          label="Mark"
          value={used.mark}
          none="None"
          onChange={(name) => amend({ mark: name || null })}
        />
        <ColumnSelect
          numeric
          reading={reading}
          label="Events in each row"
          value={used.count}
          none="One"
          onChange={(name) => amend({ count: name || undefined })}
        />
        <ColumnSelect
          reading={reading}
          label="Incident or track id"
          value={used.id}
          none="None"
          onChange={(name) => amend({ id: name || null })}
        />
        <Choice reading={reading} option="decimal" />
        {used.delimiter && <Choice reading={reading} option="delimiter" />}
        {used.encoding && <Choice reading={reading} option="encoding" />}
        {sheets.length > 1 && (
          <Select
            label={reading.format.startsWith('GeoPackage') ? 'Layer' : 'Sheet'}
            value={used.sheet ?? ''}
            options={sheets.map((value) => ({ value, label: value }))}
            onChange={(sheet) => amend({ sheet })}
          />
        )}
      </fieldset>
    </div>
  );
}
