// Which picture shows a finding, and where the findings and their events lie in a picture.
import type { Dataset, Frame } from '../../formats/dataset';
import { reprojection } from '../../formats/frame';
import { type Cycle, PART_EDGES } from '../../stats/calendar';
import { significant } from '../../stats/numbers';
import { extent, type Pattern, type Period } from '../../stats/pattern';
import { indices } from '../../stats/summary';
import type { TimeStep } from '../../stats/time-step';
import type { Point } from '../../stats/window';
import { metricOf } from '../hotspots/metric';
import type { Focus } from '../surface/close-up';
import type { Picture, PictureSettings, Spot } from '../surface/result';
import type { Listed } from './listed';

/** A close-up reaches this many radii, or kernels, from the centre. */
const SURROUNDINGS = 4;
/** A finding whose surroundings span less of the window than this would be a speck on the whole map. */
const SPECK = 0.3;

const partsOf = (cycle: Cycle) => PART_EDGES[cycle].length - 1;

/** The middle one of its events in time, or else the middle of its period. For a cycle, of its phase, in folded time. */
export function peakOf({ events, period, cycle, phase }: Listed, { t }: Pattern): number {
  if (cycle && phase) {
    const parts = partsOf(cycle);
    return ((phase[0] + Math.floor(((phase[1] - phase[0] + parts) % parts) / 2)) % parts) + 0.5;
  }
  return events.length > 0 ? t[events[events.length >> 1]] : (period[0] + period[1]) / 2;
}

export function surroundingsOf(listed: Listed, pattern: Pattern): Focus {
  const { centre, radius, period, cycle, bandwidth } = listed;
  return {
    centre,
    reach: significant(SURROUNDINGS * Math.max(radius, 1.5 * bandwidth.space), 3),
    time: peakOf(listed, pattern),
    duration: cycle ? partsOf(cycle) : Math.max(period[1] - period[0], 2 * bandwidth.time),
  };
}

/** Smoothed at its own scale, folded by its cycle, and close up where it is small. */
export function pictureOf(listed: Listed, pattern: Pattern): PictureSettings {
  const focus = surroundingsOf(listed, pattern);
  const { box } = pattern.window;
  const isSpeck = 2 * focus.reach < SPECK * Math.max(box[1] - box[0], box[3] - box[2]);
  const { bandwidth, cycle, phase, period, hasUsual } = listed;
  return {
    bandwidth,
    fold: cycle,
    focus: isSpeck ? focus : null,
    usualOutside: hasUsual ? (cycle && phase ? foldedPeriods(cycle, phase) : [period]) : undefined,
  };
}

/** The whole map, at the scale of the first that it can show. */
export function wholePicture(list: Listed[], fold: Cycle | null): PictureSettings {
  return { bandwidth: list.find(({ cycle }) => cycle === fold)?.bandwidth ?? null, fold, focus: null };
}

/** A run of parts in folded time. One that passes the cycle's end is two periods. */
function foldedPeriods(cycle: Cycle, [first, last]: [number, number], step?: TimeStep): Period[] {
  const runs =
    first <= last
      ? [[first, last]]
      : [
          [first, partsOf(cycle) - 1],
          [0, last],
        ];
  return runs.map(([from, to]) => [from, to + 1 - (step?.size ?? 1e-9)]);
}

/** Those that reach into a picture's dataset, on its plane and in its time. Folded time shows only those of its cycle. */
export function spotsIn(shown: Dataset, dataset: Dataset, list: Listed[]): Spot[] {
  const move = reprojection(dataset.frame, shown.frame);
  const { window, period: whole } = shown.pattern;
  const { cycle: fold } = shown.frame.time;
  const overlaps = ([from, to]: number[], [start, end]: number[]) => from <= end && to >= start;
  return list.flatMap(({ title, name, when, kind, key, cycle, phase, discs: own }, index) => {
    if (fold && fold !== cycle) return [];
    const discs = own
      .flatMap(({ centre, radius, outline, period }) =>
        (fold && phase ? foldedPeriods(fold, phase, shown.pattern.step) : [period]).map((period) => ({
          centre: move(centre),
          radius,
          outline: outline.map(move),
          period,
        })),
      )
      .filter(
        ({ centre, outline, period }) =>
          overlaps(period, whole) &&
          [0, 1].every((axis) =>
            overlaps(extent([centre, ...outline].map((point) => point[axis])), window.box.slice(2 * axis)),
          ),
      );
    return discs.length > 0
      ? { index, kind, key, title: `${title}, ${name}, ${when}`, isUnfolded: !!cycle && !fold, discs }
      : [];
  });
}

/** Those with a disc in the period, and of each only such discs: a wave is where it had come to. */
export const spotsDuring = (spots: Spot[], [start, end]: Period): Spot[] =>
  spots
    .map((spot) => ({
      ...spot,
      discs: spot.discs.filter(({ period }) => period[0] <= end && period[1] >= start),
    }))
    .filter(({ discs, isUnfolded }) => discs.length > 0 && !isUnfolded);

/** A test of whether a place lies in any of the discs, each taken to be at least `least` in radius. */
export function withinAny(frame: Frame, discs: Spot['discs'], least = 0): (place: Point) => boolean {
  const { embed, chordOf } = metricOf(frame);
  const balls = discs.map(({ centre, radius }) => ({
    middle: embed(...centre),
    square: chordOf(Math.max(radius, least)) ** 2,
  }));
  return (place) => {
    const [x, y, z] = embed(...place);
    return balls.some(
      ({ middle: [u, v, w], square }) => (x - u) ** 2 + (y - v) ** 2 + (z - w) ** 2 <= square,
    );
  };
}

/** The events that it counts, as indices into a picture's dataset, which may be folded or cut down. */
export function eventsIn(shown: Picture['dataset'], dataset: Dataset, { events }: Listed): ArrayLike<number> {
  if (shown === dataset) return events;
  const rows = new Set(Array.from(events, (event) => dataset.rows[event]));
  return indices(shown.rows.length).filter((i) => rows.has(shown.rows[i]));
}
