import type { Bandwidth, Pattern } from '../pattern';
import type { Random } from '../random';
import { countBelow } from '../summary';
import { containment } from '../window';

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
  const above = Math.min(sorted.length - 1, countBelow(sorted, value));
  return above > 0 && value - sorted[above - 1] < sorted[above] - value ? sorted[above - 1] : sorted[above];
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
  const step = new Float64Array(2);

  function drawPlace(random: Random): void {
    const i = random.below(t.length);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      random.normals(step);
      drawn.x = x[i] + bandwidth.space * step[0];
      drawn.y = y[i] + bandwidth.space * step[1];
      if (contains(drawn.x, drawn.y)) return;
    }
    drawn.x = x[i];
    drawn.y = y[i];
  }

  function drawTime(random: Random): number {
    const centre = t[random.below(t.length)];
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const time = centre + bandwidth.time * random.normals(step)[0];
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
