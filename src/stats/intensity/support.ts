// The cells that a test uses: those in the window where
//
//   ρ̂_sep(u, t) · 4πε² · 2√π δ ≥ 0.01.
//
// The factor is a kernel's effective volume, 1 / ∫φ², so the left side is the number of events expected under one.
// The threshold is a convention. With the support `window` the condition is only ρ̂_sep ≥ 10⁻³⁰⁰.
import type { Grid } from '../grid';
import { InputError } from '../input-error';
import type { Bandwidth } from '../pattern';

export type Support = 'events' | 'window';

/** Where fewer are expected under a kernel, S is a ratio of the far tails of a few kernels. */
export const FEWEST_EXPECTED_EVENTS = 0.01;
/** Below this S is 0/0 in double precision. */
const LEAST_INTENSITY = 1e-300;

export const kernelVolume = ({ space, time }: Bandwidth) =>
  4 * Math.PI * space ** 2 * 2 * Math.sqrt(Math.PI) * time;

/**
 * 1 for each cell that takes part in a test. `events` leaves out cells with next to no event expected under
 * a kernel. The mask depends on the margins alone, so it is the same for every permutation.
 */
export function testedCells(
  separable: Float64Array,
  { inside }: Grid,
  bandwidth: Bandwidth,
  support: Support,
): Uint8Array {
  const least = support === 'events' ? FEWEST_EXPECTED_EVENTS / kernelVolume(bandwidth) : LEAST_INTENSITY;
  const tested = new Uint8Array(separable.length);
  for (let cell = 0; cell < tested.length; cell++)
    tested[cell] = separable[cell] >= least ? inside[cell % inside.length] : 0;
  return tested;
}

export function requireTestedCells(tested: Uint8Array): void {
  if (tested.includes(1)) return;
  throw new InputError(
    'No cell of the grid is both inside the window and near enough to events to be tested. Use larger bandwidths or a finer grid.',
  );
}
