// Six distances between the joint estimate λ̂ and the separable one λ̃ (Schoenberg 2004, section 3), over the domain or
// at its n events. Large values reject.
//
//   S1 = sup |λ̂ − λ̃| / √λ̃      S4 = Σᵢ log(λ̂ᵢ / λ̃ᵢ) − ∫ (λ̂ − λ̃)
//   S2 = inf |λ̂ − λ̃| / √λ̃      S5 = Σᵢ (λ̂ᵢ − λ̃ᵢ)² / n
//   S3 = ∫ (λ̂ − λ̃)²            S6 = maxᵢ (λ̂ᵢ − λ̃ᵢ)²
//
// S1 to S3 are taken over the centres of the grid's cells in the window. S1 leaves out cells where λ̃ is 0. S2 leaves
// out those where a kernel expects under 0.01 events, and is 0 if none is left. The estimates at an event include its
// own kernel, and the integral in S4 is 0.
import { FEWEST_EXPECTED_EVENTS } from '../intensity/support';
import { type Domain, siteAxes, sitesInside } from './domain';
import type { Estimates } from './estimate';

export type GridStatistics = Record<'S1' | 'S2' | 'S3', number>;
export type MarkStatistics = GridStatistics & Record<'S4' | 'S5' | 'S6', number>;

/** The separable intensity below which a kernel holds next to no event. */
export function supportFloor(domain: Domain): number {
  const axes = [...siteAxes(domain), domain.mark];
  return axes.reduce((floor, { sd }) => floor / (2 * Math.sqrt(Math.PI) * sd), FEWEST_EXPECTED_EVENTS);
}

/** S1 to S3, over the centres of the cells in the window. The domain's box has a volume of 1. */
export function gridStatistics(domain: Domain): (estimates: Estimates['onGrid']) => GridStatistics {
  const [inside, floor] = [sitesInside(domain), supportFloor(domain)];
  return ({ joint, rate, density }) => {
    // The extremes are of (λ̂ − λ̃)² / λ̃, which saves a root in each cell.
    let largest = 0;
    let smallest = Infinity;
    let squares = 0;
    for (let site = 0; site < rate.length; site++) {
      if (!inside[site]) continue;
      for (let m = 0, cell = site * density.length; m < density.length; m++, cell++) {
        const separable = rate[site] * density[m];
        const squared = (joint[cell] - separable) * (joint[cell] - separable);
        squares += squared;
        if (squared > largest * separable && separable > 0) largest = squared / separable;
        // Far from all events both estimates vanish, and would make the infimum 0 for every pattern.
        if (squared < smallest * separable && separable >= floor) smallest = squared / separable;
      }
    }
    return {
      S1: Math.sqrt(largest),
      S2: smallest < Infinity ? Math.sqrt(smallest) : 0,
      S3: squares / joint.length,
    };
  };
}

function eventStatistics({ joint, separable }: Estimates['atEvents']) {
  let logRatio = 0;
  let squares = 0;
  let largest = 0;
  for (let i = 0; i < joint.length; i++) {
    logRatio += Math.log(joint[i] / separable[i]);
    const squared = (joint[i] - separable[i]) * (joint[i] - separable[i]);
    squares += squared;
    if (squared > largest) largest = squared;
  }
  // S4's integral is 0: with edge correction, both estimates integrate to the number of events.
  return { S4: logRatio, S5: squares / joint.length, S6: largest };
}

export function markStatistics(domain: Domain): (estimates: Estimates) => MarkStatistics {
  const onGrid = gridStatistics(domain);
  return (estimates) => ({ ...onGrid(estimates.onGrid), ...eventStatistics(estimates.atEvents) });
}
