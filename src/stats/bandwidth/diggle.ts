import type { Pattern } from '../pattern';
import { kFunction } from './k-function';

const DISTANCES = 512;

export interface DiggleBandwidth {
  bandwidth: number;
  /** The criterion at each bandwidth that was tried; lower is better. NaN where the window is too thin to tell. */
  curve: { bandwidths: Float64Array; criterion: Float64Array };
  /** Sentences for the user: that large data were thinned, or that the minimum lies at an end. */
  caveats: string[];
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

/**
 * The bandwidth of least mean squared error (Diggle 1985; Berman and Diggle 1989). The criterion is that of
 * a disc of radius h, whose standard deviation is h / 2. Repeated places drive it to the smallest value tried.
 */
export function diggleBandwidth(pattern: Pattern): DiggleBandwidth {
  const { box, area } = pattern.window;
  const intensity = pattern.x.length / area;
  // Ripley's quarter of the shorter side, or the radius that holds 1,000 events on average.
  const reach = Math.min((box[1] - box[0]) / 4, (box[3] - box[2]) / 4, Math.sqrt(1000 / Math.PI / intensity));
  const step = reach / (DISTANCES - 1);
  const { K, fewest } = kFunction(pattern, step, DISTANCES - 1);

  const bandwidths = new Float64Array(DISTANCES / 2 - 1).map((_, i) => ((i + 1) * step) / 2);
  const criterion = bandwidths.map(
    (sd, i) => (1 / intensity - 2 * K[i + 1] + overlap(K, i + 1)) / (Math.PI * (2 * sd) ** 2),
  );
  const best = criterion.reduce((least, value, i) => (value < criterion[least] ? i : least), 0);
  const caveats = [
    fewest < pattern.x.length &&
      `For speed, Diggle's criterion counts the more distant pairs among a random ${fewest.toLocaleString('en-US')} of the events.`,
    best === 0 &&
      "Diggle's criterion is least at the smallest bandwidth tried, as happens where places repeat, are rounded or crowd tightly. Prefer another rule.",
    best === bandwidths.length - 1 &&
      "Diggle's criterion is least at the largest bandwidth tried, so the places show little clustering and a larger one may do as well.",
  ].filter((caveat) => caveat !== false);
  return { bandwidth: bandwidths[best], curve: { bandwidths, criterion }, caveats };
}
