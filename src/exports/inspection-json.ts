import type { Dataset } from '../formats/dataset';
import { systemOf } from '../formats/earth';
import { exactTime, lengthUnit } from '../formats/frame';
import { zoneName } from '../formats/local-time';
import { extent } from '../stats/pattern';

export function markOf({ mark }: Dataset) {
  if (!mark) return null;
  const missing = mark.values.filter(Number.isNaN).length;
  return { name: mark.name, missing, range: missing < mark.values.length ? extent(mark.values) : null };
}

export function inspectionJson(dataset: Dataset) {
  const { name, pattern, frame, dropped, warnings, reading, check, windowGuessed } = dataset;
  const { x, y, time, timeFormat, dateOrder, window, count } = reading.used;
  return {
    file: name,
    format: reading.format,
    events: pattern.t.length,
    dropped,
    warnings,
    columns: { all: reading.columns.map((column) => column.name), x, y, finer: reading.finer, time, count },
    coordinates: frame.space.kind,
    centre: frame.space.kind === 'geographic' ? frame.space.centre : undefined,
    crs: systemOf(frame)?.code ?? systemOf(frame)?.name,
    unit: lengthUnit(frame) || undefined,
    timeFormat,
    timeUnit: frame.time.unit,
    timeOrigin: frame.time.origin === undefined ? undefined : exactTime(frame, 0),
    dateOrder,
    zone: frame.time.zone && zoneName(frame),
    unknownClocks: dataset.clock?.unknown?.reduce((sum, unknown) => sum + unknown, 0),
    period: pattern.period.map((t) => exactTime(frame, t)),
    window: {
      kind: window?.kind ?? 'hull',
      guessed: windowGuessed,
      area: pattern.window.area,
      box: pattern.window.box,
    },
    mark: markOf(dataset),
    check: {
      ...check,
      leftOut: check.leftOut.map(({ examples: _, lines, ...group }) => ({
        ...group,
        lines: Array.from(lines),
      })),
    },
  };
}
