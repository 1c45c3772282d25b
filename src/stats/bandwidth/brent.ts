/** A root of `f`, which changes sign between `from` and `to`, by Brent's (1973) method. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number): number {
  const at = (x: number) => ({ x, f: f(x) });
  let previous = at(from);
  let best = at(to);
  let opposite = previous;
  for (;;) {
    const lastStep = best.x - previous.x;
    if (Math.abs(opposite.f) < Math.abs(best.f)) [previous, best, opposite] = [best, opposite, best];
    const least = 2 * Number.EPSILON * Math.abs(best.x) + tolerance / 2;
    const half = (opposite.x - best.x) / 2;
    if (!(Math.abs(half) > least) || best.f === 0) return best.x;

    let step = half;
    if (Math.abs(lastStep) >= least && Math.abs(previous.f) > Math.abs(best.f)) {
      // The secant, or the inverse parabola where there are three points, in Newton's form.
      const slope = (previous.x - best.x) / (previous.f - best.f);
      const bend =
        previous === opposite
          ? 0
          : ((opposite.x - previous.x) / (opposite.f - previous.f) - slope) / (opposite.f - best.f);
      const guess = best.f * (bend * previous.f - slope);
      const staysInside = guess * half > 0 && Math.abs(guess) < 1.5 * Math.abs(half) - least / 2;
      if (staysInside && Math.abs(guess) < Math.abs(lastStep) / 2) step = guess;
    }
    previous = best;
    best = at(best.x + (Math.abs(step) < least ? Math.sign(half) * least : step));
    if (best.f * opposite.f > 0) opposite = previous;
  }
}
