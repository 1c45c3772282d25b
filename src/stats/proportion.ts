const Z_95 = 1.959963984540054;

/** The 95% Wilson interval for a chance, from `successes` in `trials`. With no trials it is 0 to 1. */
export function wilsonInterval(successes: number, trials: number): [lower: number, upper: number] {
  if (trials === 0) return [0, 1];
  const centre = successes + Z_95 ** 2 / 2;
  const half = Z_95 * Math.sqrt((successes * (trials - successes)) / trials + Z_95 ** 2 / 4);
  const total = trials + Z_95 ** 2;
  return [successes === 0 ? 0 : (centre - half) / total, successes === trials ? 1 : (centre + half) / total];
}
