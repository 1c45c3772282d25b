import { FEWEST_EXPECTED_EVENTS } from '../intensity/support';
import { type Domain, siteAxes } from './domain';
import type { Estimates } from './estimate';

/** The separable intensity below which a kernel holds next to no event. */
export function supportFloor(domain: Domain): number {
  const axes = [...siteAxes(domain), domain.mark];
  return axes.reduce((floor, { sd }) => floor / (2 * Math.sqrt(Math.PI) * sd), FEWEST_EXPECTED_EVENTS);
}

function onGrid({ joint, rate, density }: Estimates['onGrid'], inside: Uint8Array, floor: number): number[] {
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
  return [Math.sqrt(largest), smallest < Infinity ? Math.sqrt(smallest) : 0, squares / joint.length];
}

function atEvents({ joint, separable }: Estimates['atEvents']): number[] {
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
  return [logRatio, squares / joint.length, largest];
}

/** S1 to S6 of Schoenberg (2004), section 3. */
export function markStatistics(estimates: Estimates, inside: Uint8Array, floor: number): number[] {
  return [...onGrid(estimates.onGrid, inside, floor), ...atEvents(estimates.atEvents)];
}
