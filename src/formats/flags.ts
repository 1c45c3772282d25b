import { withKept } from './kept';
import type { Filter, ReadOptions, WindowOption } from './options';

/** Options whose flag takes the value as it is. */
const PLAIN = {
  x: '--x',
  y: '--y',
  count: '--count',
  coordinates: '--coordinates',
  hemisphere: '--hemisphere',
  crs: '--crs',
  unit: '--unit',
  timeOrigin: '--time-origin',
  timeUnit: '--time-unit',
  timeFormat: '--time-format',
  zone: '--zone',
  dateOrder: '--date-order',
  decimal: '--decimal',
  delimiter: '--delimiter',
  encoding: '--encoding',
  sheet: '--sheet',
  reader: '--reader',
} as const;

function windowArgument(window: WindowOption): string {
  if (window.kind === 'rectangle') return window.box.join(',');
  if (window.kind !== 'polygons') return window.kind;
  const list = (items: string[]) => `(${items.join(',')})`;
  const ringText = (ring: number[][]) =>
    list(
      (String(ring.at(-1)) === String(ring[0]) ? ring : [...ring, ring[0]]).map((point) => point.join(' ')),
    );
  return window.name ?? `MULTIPOLYGON${list(window.polygons.map((rings) => list(rings.map(ringText))))}`;
}

function filterArguments({ column, values, min, max }: Filter): string[] {
  const escaped = values?.map((value) => value.replace(/[\\|]/g, '\\$&'));
  return [
    ...(escaped ? [`${column}=${escaped.join('|')}`] : []),
    ...(min === undefined ? [] : [`${column}>=${min}`]),
    ...(max === undefined ? [] : [`${column}<=${max}`]),
  ];
}

/** The command's arguments that give these options, one word each and not yet quoted for a shell. */
export function readFlags(given: ReadOptions): string[] {
  const options = given.kept ? withKept(given) : given;
  const words: string[] = [];
  for (const [key, flag] of Object.entries(PLAIN)) {
    const value = options[key as keyof typeof PLAIN];
    if (value !== undefined) words.push(flag, value);
  }
  for (const column of options.time ?? []) words.push('--time', column);
  if (options.swap) words.push('--swap');
  if (options.mark === null) words.push('--no-mark');
  if (options.mark) words.push('--mark', options.mark);
  if (options.id === null) words.push('--no-id');
  if (options.id) words.push('--id', options.id);
  for (const kind of options.asRecorded ?? []) words.push('--as-recorded', kind);
  if (options.label === null) words.push('--no-label');
  if (options.label) words.push('--label', options.label);
  if (options.boundaries) words.push('--boundaries', options.boundaries.name);
  if (options.window) words.push('--window', windowArgument(options.window));
  if (options.period) words.push('--period', options.period.join(','));
  for (const filter of options.filters?.flatMap(filterArguments) ?? []) words.push('--filter', filter);
  if (options.mergeDuplicates) words.push('--merge-duplicates');
  return words;
}

/** The same as one would type them, for a message. */
export function typedFlags(options: ReadOptions): string {
  return readFlags(options)
    .map((word) => (/[\s()]/.test(word) ? `"${word}"` : word))
    .join(' ');
}
