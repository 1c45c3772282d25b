// The bandwidth of least mean squared error for a Cox process (Diggle 1985; Berman and Diggle 1989). For a disc of
// radius h, whose standard deviation is h / 2, the error is, up to constants,
//
//   M(h) = (1/λ − 2 K(h) + ∫ A_h(r) dK(r)) / πh²,
//
// where λ = n / |W|, K is Ripley's function, and A_h(r) is the share that two such discs r apart have in common.
// The bandwidth is h / 2 at the least M among 255 equally spaced radii. They reach half of the smaller of two
// distances: a quarter of the box's shorter side, and the radius that holds 1,000 events on average.
import type { Pattern } from '../pattern';
import { kFunction } from './k-function';

/** The distances at which K is estimated, as in spatstat, so that the two agree. */
const DISTANCES = 512;
/** K is needed no further than the radius that holds this many events on average. */
const MOST_NEIGHBOURS = 1000;

export interface DiggleBandwidth {
  bandwidth: number;
  /** The criterion at each bandwidth that was tried; lower is better. NaN where the window is too thin to tell. */
  curve: { bandwidths: Float64Array; criterion: Float64Array };
  /** Sentences for the user: that large data were thinned, or that the minimum lies at an end. */
  caveats: string[];
  /** The first of those, on its own. */
  thinning: string | false;
}

/** The integral against K of the share that two discs of `radius` steps have in common. */
function overlap(K: Float64Array, radius: number): number {
  let sum = 0;
  for (let r = 0; r < 2 * radius; r++) {
    const half = r / (2 * radius);
    sum += (Math.acos(half) - half * Math.sqrt(1 - half * half)) * (K[r + 1] - K[r]);
  }
  return (2 * sum) / Math.PI;
}

/** Repeated places drive the bandwidth to the smallest value tried. */
export function diggleBandwidth(pattern: Pattern): DiggleBandwidth {
  const { box, area } = pattern.window;
  const intensity = pattern.x.length / area;
  // Ripley's quarter of the shorter side, at most.
  const reach = Math.min(
    (box[1] - box[0]) / 4,
    (box[3] - box[2]) / 4,
    Math.sqrt(MOST_NEIGHBOURS / Math.PI / intensity),
  );
  const step = reach / (DISTANCES - 1);
  const { K, fewest } = kFunction(pattern, step, DISTANCES - 1);

  const bandwidths = new Float64Array(DISTANCES / 2 - 1).map((_, i) => ((i + 1) * step) / 2);
  const criterion = bandwidths.map(
    (sd, i) => (1 / intensity - 2 * K[i + 1] + overlap(K, i + 1)) / (Math.PI * (2 * sd) ** 2),
  );
  const best = criterion.reduce((least, value, i) => (value < criterion[least] ? i : least), 0);
  const thinning =
    fewest < pattern.x.length &&
    `For speed, Diggle's criterion counts the more distant pairs among a random ${fewest.toLocaleString('en-US')} of the events.`;
  const caveats = [
    thinning,
    best === 0 &&
      "Diggle's criterion is least at the smallest bandwidth tried, as happens where places repeat, are rounded or crowd tightly. Prefer another rule.",
    best === bandwidths.length - 1 &&
      "Diggle's criterion is least at the largest bandwidth tried, so the places show little clustering and a larger one may do as well.",
  ].filter((caveat) => caveat !== false);
  return { bandwidth: bandwidths[best], curve: { bandwidths, criterion }, caveats, thinning };
}
