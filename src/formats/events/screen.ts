import { dayStart } from '../cells/calendar';
import { quoted } from '../cells/cell';
import { isCode } from '../cells/numbers';
import type { PlaceColumns } from '../columns/place';
import type { Question } from '../dataset';
import { MS_PER_DAY } from '../frame';
import type { ReadOptions } from '../options';
import { ReadError } from '../refusal';
import { formatCount } from '../wording';
import type { Selection } from './selection';

const EMPTY_DATES = [
  dayStart(1, 1, 1),
  dayStart(1899, 12, 30),
  dayStart(1899, 12, 31),
  dayStart(1900, 1, 1),
  0,
  dayStart(9999, 12, 31),
].map((time) => time / MS_PER_DAY);

/** Drops places such as 0, 0 and -999 that stand for "unknown". Among other events they are real places. */
export function dropPlaceholderPlaces(selection: Selection, inDegrees: boolean): void {
  const { x, y } = selection.events;
  const suspects = selection.where(
    (i) =>
      (x[i] === y[i] && (x[i] === 0 || x[i] === -1)) ||
      (inDegrees && x[i] * y[i] === 0) ||
      isCode(x[i]) ||
      isCode(y[i]),
  );
  if (suspects.size === 0) return;
  const far = selection.farFromOthers([x, y], suspects, (span) => (inDegrees ? span : 2 * span));
  const isZero = (i: number) => x[i] === 0 && y[i] === 0;
  const zeroIsReal =
    !inDegrees || selection.count((i) => !isZero(i) && Math.abs(x[i]) < 1 && Math.abs(y[i]) < 1) > 0;
  selection.drop(
    'unreadable',
    'has a placeholder such as 0, 0 for its place',
    (i) => far.has(i) || (!zeroIsReal && isZero(i)),
  );
}

export function dropPlaceholderTimes(selection: Selection, dated: boolean): void {
  const { t } = selection.events;
  const suspects = selection.where((i) =>
    dated ? (t[i] < 1 || t[i] > 1e6) && EMPTY_DATES.includes(Math.floor(t[i])) : isCode(t[i]),
  );
  if (suspects.size === 0) return;
  const far = selection.farFromOthers([t], suspects, (span) => (dated ? Math.max(span / 2, 365) : 2 * span));
  selection.drop(
    'unreadable',
    `has a placeholder such as ${dated ? '1900-01-01' : '-999'} for its time`,
    (i) => far.has(i),
  );
}

const onEarth = (longitude: number, latitude: number) =>
  Math.abs(latitude) <= 90 && longitude >= -360 && longitude <= 360;

function swapPatch({ x, y }: PlaceColumns, { swap }: ReadOptions): ReadOptions {
  return x === y || swap ? { swap: !swap } : { x: y.name, y: x.name };
}

function offerOf(text: string, flag: string, label: string, patch: ReadOptions): Question {
  return { text, flag, choices: [{ label, patch }] };
}

/** Settles whether the coordinates are degrees, and drops those that cannot be. */
export function screenCoordinates(
  selection: Selection,
  place: PlaceColumns,
  declared: 'planar' | 'geographic' | undefined,
  options: ReadOptions,
): { geographic: boolean; offer?: Question; warning?: string } {
  const { x, y } = selection.events;
  const count = selection.indices.length;
  const off = selection.count((i) => !onEarth(x[i], y[i]));
  const swappable = off > 0 && selection.count((i) => !onEarth(y[i], x[i])) < off / 2;
  const swap = { label: 'swap longitude and latitude', patch: swapPatch(place, options) };
  const flag = swap.patch.x ? '--x' : '--swap';
  const planar = { label: 'read them as planar', patch: { coordinates: 'planar' as const } };
  const decimals = () => selection.count((i) => !Number.isInteger(x[i] * 10)) > count / 2;

  if (declared === 'planar' || (!declared && off > count / 10 && !(swappable && place.x.kind === 'pair'))) {
    const couldBe =
      !options.coordinates &&
      off === 0 &&
      decimals() &&
      selection.count((i) => Math.abs(x[i]) > 1 || Math.abs(y[i]) > 1) > 0;
    const text = 'The coordinates were read as planar, though they could be longitude and latitude.';
    const offer = couldBe
      ? offerOf(text, '--coordinates', 'read them as degrees', { coordinates: 'geographic' })
      : undefined;
    if (declared || !swappable) return { geographic: false, offer };
    const warning =
      'The points were read as planar, since they would have latitudes beyond 90°. If they give latitude first, swap them (--swap).';
    return { geographic: false, warning, offer: offerOf(warning, flag, swap.label, swap.patch) };
  }
  if (off > count / 2 || (!options.coordinates && swappable && off > Math.max(2, count / 50))) {
    const first = selection.indices.find((i) => !onEarth(x[i], y[i])) ?? 0;
    const drop = { label: 'drop those rows', patch: { coordinates: 'geographic' as const } };
    throw new ReadError({
      message: `${formatCount(off, 'row')} of ${formatCount(count)} cannot be on Earth, such as latitude ${y[first]} and longitude ${x[first]} (from ${quoted(place.y.name)}): a latitude lies between -90 and 90.`,
      question: swappable
        ? {
            text: 'Are longitude and latitude swapped?',
            flag,
            choices: [swap, off > count / 2 ? planar : drop],
          }
        : { text: 'Are these planar coordinates, such as metres?', flag: '--coordinates', choices: [planar] },
    });
  }
  if (off > 0)
    selection.drop(
      'unreadable',
      'has a latitude or longitude that is out of range',
      (i) => !onEarth(x[i], y[i]),
    );
  if (
    !options.coordinates &&
    count > 0 &&
    selection.count((i) => Math.abs(x[i]) <= 90 && (y[i] < -65 || y[i] > 82)) === count
  ) {
    const warning =
      'Every event lies in a polar region. If that is wrong, longitude and latitude are swapped (--swap).';
    return { geographic: true, warning, offer: offerOf(warning, flag, swap.label, swap.patch) };
  }
  if (declared) return { geographic: true };
  const text = `The points in ${quoted(place.x.name)} were read as ${place.x.kind === 'pair' ? 'degrees, in the usual order of a bare pair' : 'longitude and latitude'}.`;
  return { geographic: true, offer: offerOf(text, '--coordinates', planar.label, planar.patch) };
}
