import { boxWindow, containment, polygonWindow } from '../stats/geometry/window';
import { canonicalOrder, extent, pick, pickEvents } from '../stats/pattern';
import type { Dataset, Frame, Rows, Source } from './dataset';
import { parseTime, toPlane } from './frame';
import type { ReadOptions, WindowOption } from './options';
import { ReadError } from './refusal';

async function cellsOf({ blob }: Source): Promise<string[][]> {
  const lines = (await blob.text()).trim().split(/\r?\n/);
  return lines.map((line) => line.split(','));
}

/** Reads events from files of one layout. `report` is told how much is done, from 0 to 1. */
export async function readDataset(
  sources: Source[],
  options: ReadOptions = {},
  report?: (done: number) => void,
): Promise<Dataset> {
  const [names, ...cells] = await cellsOf(sources[0]);
  const [xName, yName, tName] = [options.x ?? names[0], options.y ?? names[1], options.time?.[0] ?? names[2]];
  const column = (name: string, parse: (text: string) => number = Number) =>
    Float64Array.from(cells, (row) => parse(row[names.indexOf(name)] || 'NaN'));
  const time: Frame['time'] = { kind: Number.isNaN(column(tName)[0]) ? 'date' : 'number', name: tName };
  const all = { x: column(xName), y: column(yName), t: column(tName) };
  const frame: Frame = /^lon/i.test(xName)
    ? { space: { kind: 'geographic', centre: [extent(all.x)[0], extent(all.y)[0]] }, time }
    : { space: { kind: 'planar', xName, yName }, time };
  all.t = column(tName, (text) => parseTime(frame, text));
  for (let i = 0; i < cells.length; i++) [all.x[i], all.y[i]] = toPlane(frame, all.x[i], all.y[i]);
  if (cells.length < 5 || [all.x, all.y, all.t].some((values) => values.some(Number.isNaN))) {
    throw new ReadError({ message: 'Give a CSV of x, y and time.' });
  }
  const given = options.window;
  const window =
    given?.kind === 'polygons'
      ? polygonWindow(given.polygons)
      : boxWindow(given?.kind === 'rectangle' ? given.box : [...extent(all.x), ...extent(all.y)]);
  const [start, end] = extent(all.t).map((own, i) => {
    const typed = options.period?.[i] ?? own;
    return typeof typed === 'number' ? typed : parseTime(frame, typed);
  });
  const contains = containment(window);
  const rows = canonicalOrder(all).filter(
    (i) => contains(all.x[i], all.y[i]) && all.t[i] >= start && all.t[i] <= end,
  );
  const markName = options.mark ?? names.find((name) => /^(mag|mark|burnt)/.test(name));
  report?.(1);
  return {
    name: sources[0].name,
    pattern: { ...pickEvents(all, rows), window, period: [start, end] },
    frame,
    mark: markName ? { name: markName, values: pick(column(markName), rows) } : undefined,
    rows,
    windowGuessed: given?.kind !== 'polygons' && given?.kind !== 'rectangle',
    dropped: cells.length - rows.length,
    warnings: [],
  };
}

/** The original cells of the data rows with these indices (see `Dataset.rows`), in the order asked for. */
export async function readRows(
  sources: Source[],
  _options: ReadOptions,
  rows: ArrayLike<number>,
): Promise<Rows> {
  const [columns, ...cells] = await cellsOf(sources[0]);
  return { columns, rows: Array.from(rows, (row) => cells[row]) };
}

/** The window that a file describes, in its own coordinates. */
export async function readWindowFile(source: Source): Promise<WindowOption> {
  const text = await source.blob.text();
  if (!text.startsWith('{')) {
    const ring = (await cellsOf(source)).slice(1).map(([x, y]): [number, number] => [Number(x), Number(y)]);
    return { kind: 'polygons', polygons: [[ring]], name: source.name };
  }
  const { type, coordinates } = JSON.parse(text);
  return { kind: 'polygons', polygons: type === 'Polygon' ? [coordinates] : coordinates, name: source.name };
}
