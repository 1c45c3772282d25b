import { containment } from '../geometry/window';
import type { Bandwidth, Pattern } from '../pattern';
import type { Random } from '../random';

export interface Proposal {
  x: number;
  y: number;
  t: number;
}

/** In a sliver of the window next to no draw lands inside; the event's own place then serves. */
const MOST_TRIES = 200;
/** Times count as rounded where fewer than this share of them are distinct. */
const DISTINCT_SHARE = 0.9;

function nearest(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return value - sorted[low] <= sorted[high] - value ? sorted[low] : sorted[high];
}

/**
 * Draws from the separable estimate: one event's place and another's time, each blurred by its kernel until it
 * falls inside, which is the edge correction. Where the data's times are rounded so are the draws, or K could not
 * match at short lags. Every draw is written to the same object.
 */
export function proposals(pattern: Pattern, bandwidth: Bandwidth): (random: Random) => Proposal {
  const { x, y, t, period } = pattern;
  const contains = containment(pattern.window);
  const distinct = t.filter((time, i) => time !== t[i - 1]);
  const rounded = distinct.length < DISTINCT_SHARE * t.length;
  const drawn = { x: 0.5, y: 0.5, t: 0.5 };

  function drawPlace(random: Random): void {
    const i = random.below(t.length);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      // Marsaglia's polar method: two normals for one logarithm.
      const u = random.uint32() / 2 ** 31 - 1;
      const v = random.uint32() / 2 ** 31 - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = bandwidth.space * Math.sqrt((-2 * Math.log(square)) / square);
      drawn.x = x[i] + scale * u;
      drawn.y = y[i] + scale * v;
      if (contains(drawn.x, drawn.y)) return;
    }
    drawn.x = x[i];
    drawn.y = y[i];
  }

  function drawTime(random: Random): number {
    const centre = t[random.below(t.length)];
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const time = centre + bandwidth.time * random.normal();
      if (time >= period[0] && time <= period[1]) return rounded ? nearest(distinct, time) : time;
    }
    return centre;
  }

  return (random) => {
    drawPlace(random);
    drawn.t = drawTime(random);
    return drawn;
  };
}
