import { markOf } from '../exports/inspection-json';
import { describeGroup, describeRepeats, describeWindow, otherWarnings } from '../formats/check';
import type { Dataset } from '../formats/dataset';
import { typedFlags } from '../formats/flags';
import { formatPeriod, formatPlace } from '../formats/frame';
import { zoneName } from '../formats/local-time';
import { TIME_FORMAT_NAMES } from '../formats/options';
import { numberingText, placeColumns, systemText } from '../formats/provenance';
import { formatArea, formatSpan } from '../formats/quantities';
import { formatCount, formatNumber } from '../formats/wording';

function placeLines(dataset: Dataset): string[][] {
  const { frame, pattern } = dataset;
  if (frame.space.kind === 'none') return [['Place', 'none']];
  const kind =
    frame.space.kind === 'planar' ? 'planar' : `degrees, projected to km around ${formatPlace(frame, 0, 0)}`;
  return [
    ['Place', `${placeColumns(dataset)}: ${[kind, systemText(frame)].filter(Boolean).join('; ')}`],
    ['Window', `${describeWindow(dataset)}; area ${formatArea(frame, pattern.window.area)}`],
  ];
}

export function inspectionText(dataset: Dataset): string {
  const { name, pattern, frame, dropped, warnings, reading, check } = dataset;
  const { time, timeFormat = 'number', dateOrder, count } = reading.used;
  const mark = markOf(dataset);
  const range = mark?.range?.map((value) => formatNumber(value)).join(' to ') ?? 'no values';
  const facts = [
    ['File', `${name}: ${reading.format}`],
    ['Events', `${formatCount(pattern.t.length)}, with ${formatCount(dropped, 'row')} dropped`],
    ...placeLines(dataset),
    [
      'Time',
      `${time?.join(', ')}: ${numberingText(frame) || TIME_FORMAT_NAMES[timeFormat]}${dateOrder ? ` in the order ${dateOrder}` : ''}${frame.time.zone ? `, shown in ${zoneName(frame)}` : ''}`,
    ],
    [
      'Period',
      `${formatPeriod(frame, pattern.period)} (${formatSpan(frame, pattern.period)}${pattern.step ? `, in steps of ${formatSpan(frame, [pattern.t[0], pattern.t[0]])}` : ''})`,
    ],
    [
      'Mark',
      mark ? `${mark.name}: ${range}${mark.missing ? `, ${formatCount(mark.missing)} missing` : ''}` : 'none',
    ],
    ...(count ? [['Count', count]] : []),
  ];
  const several = new Set(check.leftOut.map(({ file }) => file)).size > 1;
  const repeats = Object.values(describeRepeats(check));
  const sections = [
    facts.map(([label, value]) => `${label.padEnd(8)}${value}`),
    check.leftOut.map(
      (group) =>
        `${group.kind === 'note' ? 'Skipped' : 'Dropped'} ${describeGroup(group, several ? group.file : undefined)}`,
    ),
    repeats.map(
      ({ name: label, count, effect }) => `${label}: ${formatCount(count)}${count > 0 ? `. ${effect}` : ''}`,
    ),
    otherWarnings(dataset).map((warning) => `Warning: ${warning}`),
    (reading.offers ?? []).map(({ text, choices }) =>
      [
        ...(warnings.includes(text) ? [] : [text]),
        ...choices.map(({ label, patch }) => `To ${label}, add ${typedFlags(patch)}.`),
      ].join(' '),
    ),
  ];
  // A file's text must not steer the terminal.
  const printable = (line: string) => line.replace(/\p{Cc}/gu, ' ');
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}
