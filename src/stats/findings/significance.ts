// A window's p-value where events come in everyday clusters. Two searches share the level equally.
//
// The first scans only the events that follow no other, which are independent if the map is fixed. Its scores are ranked
// among the shuffles of all the events, whose best scores are no smaller. It finds whatever is made of many clusters.
//
// Most events of a dense outbreak would pass for followers there, so the second scans all the events. In the fitted
// model of clustering, multiplying the window's background by θ has the log likelihood ratio
//
//   Σ_i log(1 + (θ − 1) h_i) − (θ − 1) μ,
//
// where h_i is the chance that the window's event i follows none, and μ is the count that the rest of its disc and period predict,
// with each event weighted by its h. With every h_i = 1 this is Poisson's. The window's score is multiplied by the ratio of the two maxima, and
// ranked among the same shuffles. Its p is at least (families) × q^(c − 1), the chance that some family alone has the
// window's c events where sizes are geometric with ratio q. That bound is eased where the events are plainly not one family.

import type { Families } from '../everyday/clustering';
import { sum } from '../summary';

export const SEARCHES = 2;
/** The model may understate by this factor the chance that a window's events are one family. */
const MISFIT = 100;
/** The second search leaves to the first a window whose count is within these multiples of the expected one. */
const MILD = [0.5, 1.5];
/** Halvings of the range of log θ, from −25 to 25. */
const BISECTIONS = 40;

/** The largest log likelihood ratio. It is concave in θ, so its slope changes sign once. */
export function backgroundRatio(independence: ArrayLike<number>, mean: number): number {
  const total = (term: (h: number) => number) => {
    let sum = 0;
    for (let i = 0; i < independence.length; i++) sum += term(independence[i]);
    return sum;
  };
  let [low, high, rise] = [-25, 25, 0];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    rise = Math.expm1(middle);
    if (total((h) => h / (1 + rise * h)) > mean) low = middle;
    else high = middle;
  }
  return total((h) => Math.log1p(rise * h)) - rise * mean;
}

/** `events` are those searched, and `inDisc` and `inPeriod` say which of them the window's disc and period hold. */
export function amongFamiliesP(
  rank: (score: number) => number,
  {
    score,
    events,
    inDisc,
    inPeriod,
  }: { score: number; events: Int32Array; inDisc(i: number): boolean; inPeriod(i: number): boolean },
  { independence, growth }: Families,
): number {
  const [disc, period] = [events.filter(inDisc), events.filter(inPeriod)];
  const [all, ofDisc, ofPeriod, own] = [events, disc, period, disc.filter(inPeriod)].map((some) => {
    const chances = new Float32Array(some.length);
    for (let k = 0; k < some.length; k++) chances[k] = independence[some[k]];
    return chances;
  });
  const [count, mean] = [own.length, (disc.length * period.length) / events.length];
  if (count > MILD[0] * mean && count < MILD[1] * mean) return 1;
  const usualOf = (n: number, a: number, b: number, c: number) =>
    ((a - c + 1) * (b - c + 1)) / (n - a - b + c + 1);
  const usual = usualOf(events.length, disc.length, period.length, count);
  const background = usualOf(sum(all), sum(ofDisc), sum(ofPeriod), sum(own));
  const poisson = (count > 0 ? count * Math.log(count / usual) : 0) - count + usual;
  const discount =
    sum(own) > background === count > mean ? Math.min(1, backgroundRatio(own, background) / poisson) : 0;
  const allFollow = own
    .toSorted()
    .subarray(0, -1)
    .reduce((chance, h) => chance * (1 - h), 1);
  const oneFamily = count > mean ? sum(all) * growth ** (count - 1) * Math.min(1, MISFIT * allFollow) : 0;
  return Math.min(1, SEARCHES * Math.max(rank(score * discount || 0), oneFamily));
}
