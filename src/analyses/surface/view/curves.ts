import { maxIndex, minIndex, range } from 'd3';
import { chart, type Drawing, INK, timeAxis } from '../../../figures';
import { formatPlace, formatTime } from '../../../formats/frame';
import { formatCount, formatNumber } from '../../../formats/wording';
import { pixelAt } from '../../../stats/grid';
import { extent } from '../../../stats/pattern';
import type { Point } from '../../../stats/window';
import type { Envelope } from '../result';
import type { Display } from './display';
import { averaged, type Field } from './field';

interface Curve {
  title: string;
  label: string;
  values: ArrayLike<number>;
  band?: { lower: ArrayLike<number>; upper: ArrayLike<number>; sides: ArrayLike<number> };
  height: number;
}

/** A ratio over time, inside its envelope, with the slices that leave it marked. */
function curveChart(
  { dataset: { frame }, slice }: Display,
  { grid }: Field,
  { title, label, values, band, height }: Curve,
  width: number,
): Drawing {
  const { ts, period } = grid;
  const outside = (side: number) => range(ts.length).filter((i) => band?.sides[i] === side);
  const marks = (side: number, label: string, colour: string) => {
    const slices = outside(side);
    const points = { x: slices.map((i) => ts[i]), y: slices.map((i) => values[i]) };
    return (
      slices.length > 0 &&
      ({ kind: 'points', ...points, label, colour, opacity: 1, hollow: side < 0 } as const)
    );
  };
  const at = (i: number) =>
    `${formatNumber(values[i], 3)} at ${formatTime(frame, ts[i], period[1] - period[0])}`;
  const list = Array.from(values);
  const description = [
    list.every(Number.isNaN)
      ? 'Too few events are expected here to test.'
      : `${label} is lowest, ${at(minIndex(list))}, and highest, ${at(maxIndex(list))}.`,
    band &&
      `It is above the envelope in ${formatCount(outside(1).length, 'slice')} and below it in ${outside(-1).length}.`,
  ];
  // An envelope can be vastly wider than the curve where events are sparse; the curve decides the axis.
  const top = Math.max(1, extent(values)[1]);
  const bounds = band ? [...Array.from(band.lower), ...Array.from(band.upper)].filter(Number.isFinite) : [];
  const [low, high] = extent([1, ...list, ...bounds]);
  const pad = 0.06 * (Math.min(high, 3 * top) - low);
  return chart(
    {
      title,
      description: description.filter(Boolean).join(' '),
      height,
      x: { ...timeAxis(frame, period), label: undefined },
      y: { label, domain: [Math.max(0, low - pad), Math.min(high, 3 * top) + pad] },
      layers: [
        band && { kind: 'band', x: ts, ...band, label: 'Envelope' },
        { kind: 'rule', y: 1, dash: true },
        { kind: 'rule', x: ts[slice], colour: INK.accent },
        { kind: 'line', x: ts, y: values, colour: INK.text },
        marks(1, 'Excess', INK.excess),
        marks(-1, 'Deficit', INK.deficit),
      ],
    },
    width,
  );
}

export function placeChart(view: Display, field: Field, place: Point, width: number): Drawing {
  const { grid, surface } = field;
  const pixel = pixelAt(grid, ...place);
  const cells = range(grid.nt).map((slice) => pixel + slice * grid.inside.length);
  const along = (values: ArrayLike<number>) =>
    cells.map((cell) => (surface.tested[cell] ? values[cell] : Number.NaN));
  const envelope = view.significance?.function === 'joint' ? view.significance.envelope : undefined;
  const band = envelope && {
    lower: along(envelope.lower),
    upper: along(envelope.upper),
    sides: along(envelope.exceedance),
  };
  const title = `S over time at ${formatPlace(view.dataset.frame, ...place)}`;
  return curveChart(view, field, { title, label: 'S', values: along(surface.S), band, height: 96 }, width);
}

export function timeChart(view: Display, field: Field, envelope: Envelope, width: number): Drawing {
  const [values, lower, upper] = [envelope.observed, envelope.lower, envelope.upper].map((each) =>
    averaged(field.surface, 'time', each),
  );
  const band = { lower, upper, sides: envelope.exceedance };
  return curveChart(
    view,
    field,
    { title: 'S_time: S averaged over the window', label: 'Mean S', values, band, height: 130 },
    width,
  );
}
