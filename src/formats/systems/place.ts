// Gives a dataset's frame its coordinate system and its unit. The pattern's numbers are never touched.
import type { Box } from '../../stats/window';
import { type CoordinateSystem, systemLabel, WGS84 } from '../coordinate-system';
import type { Frame } from '../dataset';
import { type Conversion, converterOf } from '../earth';
import { wrapLongitude } from '../projection';
import { LENGTHS, type LengthUnit } from '../unit-sizes';
import { lengthUnit } from '../units';
import { formatNumber } from '../wording';

type Planar = Extract<Frame['space'], { kind: 'planar' }>;

/** National grids and UTM zones keep within this of true lengths, and their unit is then taken as it is. */
const TRUE_SCALE = 0.01;
/** A scale that varies by more than this is worth a warning. */
const EVEN_SCALE = 0.05;
/** Grids are often used a little beyond their bounds. In degrees. */
const BOUNDS_MARGIN = 5;
const [EQUATORIAL_METRES, ECCENTRICITY_SQUARED] = [6_378_137, 0.00669438];
const RADIANS = Math.PI / 180;

/** The system, for coordinates that may be in another unit than its own, such as a national grid in kilometres. */
export function inUnit(system: CoordinateSystem, unit: LengthUnit | ''): CoordinateSystem {
  const scale = unit && system.metres ? LENGTHS[unit] / system.metres : 1;
  // "ft" may stand for either foot, and the system knows which.
  return Math.abs(scale - 1) < 1e-5 ? system : { ...system, scale };
}

/** Whether a point in the system's coordinates lies where the system is meant to be used. */
export function isWithinBounds(system: CoordinateSystem, x: number, y: number, margin = 0): boolean {
  const [longitude, latitude] = converterOf(system).inverse(x, y);
  const [west, east, south, north] = system.bounds ?? [-180, 180, -90, 90];
  const reach = (east - west + (east < west ? 360 : 0)) / 2;
  return (
    Math.abs(wrapLongitude(longitude - west - reach)) <= reach + margin &&
    latitude >= south - margin &&
    latitude <= north + margin
  );
}

/** Metres on the WGS 84 ellipsoid for one unit of the plane at a point, along x and along y. */
function groundScales(inverse: Conversion, x: number, y: number, step: number): number[] {
  const [longitude, latitude] = inverse(x, y);
  const w = Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2);
  const [parallel, meridian] = [Math.cos(latitude * RADIANS) / w, (1 - ECCENTRICITY_SQUARED) / w ** 3];
  return [inverse(x + step, y), inverse(x, y + step)].map(
    ([east, north]) =>
      (EQUATORIAL_METRES *
        RADIANS *
        Math.hypot(parallel * wrapLongitude(east - longitude), meridian * (north - latitude))) /
      step,
  );
}

export function shiftWarning(system: CoordinateSystem | undefined, whose: string): string | undefined {
  if (!system?.unshifted) return undefined;
  return `The shift from the datum of ${systemLabel(system)} to WGS 84 is not known, so ${whose} may be converted some hundreds of metres off. For better, export the file in WGS 84.`;
}

function onGrid(space: Planar, system: CoordinateSystem, [xmin, xmax, ymin, ymax]: Box) {
  const label = systemLabel(system);
  const [x, y] = [(xmin + xmax) / 2, (ymin + ymax) / 2];
  const atHome = isWithinBounds(system, x, y, BOUNDS_MARGIN);
  const { inverse } = converterOf(system);
  const nominal = (system.metres ?? 1) * (system.scale ?? 1);
  const unit =
    space.unit ??
    (Object.keys(LENGTHS) as LengthUnit[]).find((name) => Math.abs(LENGTHS[name] / nominal - 1) < 1e-7);
  const scalesAt = (across: number, up: number) => groundScales(inverse, across, up, 10 / nominal);
  const [alongX, alongY] = scalesAt(x, y);
  const ground = Math.sqrt(alongX * alongY);
  if (!(ground > 0)) {
    const warning = `The coordinates do not lie on Earth in ${label}, so it was left aside. Check the system (--crs) and the unit (--unit).`;
    return { space, warnings: [warning] };
  }
  const isTrue = Math.abs(ground / nominal - 1) < TRUE_SCALE;
  const edges = [
    alongX,
    alongY,
    ...scalesAt(xmin, y),
    ...scalesAt(xmax, y),
    ...scalesAt(x, ymin),
    ...scalesAt(x, ymax),
  ];
  const spread = Math.max(...edges.map((scale) => Math.abs(scale / ground - 1) || 0));
  const small = !system.scale && Math.max(-xmin, xmax) <= 360 && Math.max(-ymin, ymax) <= 90;
  const warnings = [
    small &&
      `The coordinates are small enough to be degrees, but ${label} is a grid. If they are degrees, leave the system out (--crs); if they are kilometres, say so (--unit km).`,
    !atHome &&
      `The events lie outside the area where ${label} is used. Check the system (--crs), the unit (--unit) and the order of x and y (--swap).`,
    !isTrue &&
      `${label} changes lengths here: one unit is ${formatNumber(ground, 3)} m on the ground. Lengths and areas are shown as on the ground; sizes that you type are in the file's units.`,
    spread > EVEN_SCALE &&
      `Across these events the scale of ${label} varies by ${Math.round(100 * spread)}%, and so do lengths. Longitude and latitude would serve better.`,
  ];
  return {
    space: { ...space, system, unit, metres: isTrue ? nominal : ground },
    warnings: warnings.filter((text) => text !== false),
  };
}

/** `box` holds the events, on the plane. */
export function placeSpace(
  space: Frame['space'],
  system: CoordinateSystem | undefined,
  unit: LengthUnit | undefined,
  box: Box,
): { space: Frame['space']; warnings: (string | undefined)[] } {
  const unshifted = shiftWarning(system, 'the places');
  if (space.kind !== 'planar') {
    const idle = unit && 'The coordinates are not planar, so their unit (--unit) had no effect.';
    // Degrees on a datum that needs no shift are as good as WGS 84's.
    const shifted =
      space.kind === 'geographic' &&
      system &&
      system !== WGS84 &&
      /towgs84[=[](?!0,0,0)|\+pm=/i.test(system.definition);
    return { space: shifted ? { ...space, system } : space, warnings: [idle, unshifted] };
  }
  const measured = unit ? { ...space, unit, metres: LENGTHS[unit] } : space;
  if (!system) return { space: measured, warnings: [] };
  const placed = onGrid({ ...measured, unit: lengthUnit({ space: measured }) || undefined }, system, box);
  return { ...placed, warnings: [...placed.warnings, unshifted] };
}
