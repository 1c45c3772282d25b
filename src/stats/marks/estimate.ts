// Kernel estimates of the intensity over sites s and marks m (Schoenberg 2004, equations 3 to 5):
//
//   λ̂(s, m) = Σᵢ k(s − sᵢ) k(m − mᵢ) / (eᵢ e′ᵢ)      λ̃(s, m) = Σᵢ k(s − sᵢ) / eᵢ × Σᵢ k(m − mᵢ) / (n e′ᵢ)
//
// k is Gaussian, and eᵢ and e′ᵢ are the masses that event i's kernels have inside the domain.
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import type { Axis, KernelSums } from './bands';
import { binnedSums, latticeSize } from './binned-sums';
import { type Domain, type MarkedPoints, siteAxes } from './domain';
import { exactOnGrid, exactSums } from './exact-sums';

/** The joint intensity λ̂, and the two factors of the separable one: λ̃ = rate × density. */
export interface Estimates {
  /** On the grid, `joint` has a value for each site and mark, the marks running fastest. */
  onGrid: { joint: Float64Array; rate: Float64Array; density: Float64Array };
  atEvents: { joint: Float64Array; separable: Float64Array };
}

/** Event i takes the mark of event `order[i]`. The next call overwrites the results. */
type Estimator = (order: Int32Array) => Estimates;

export interface Binning {
  /** Steps a bandwidth of the lattice on which the events are binned; 0 where they are not. */
  density: number;
  /** Bins for the values at the events alone. */
  exactGrid?: boolean;
}

/** Exact sums at the events cost n² a replicate, and binned ones n. */
const MOST_EXACT_EVENTS = 250;
/** The lattice's steps a bandwidth, for one, two and three site axes: as fine as keeps a replicate to milliseconds. */
const DENSITIES = [4, 2, 1];

export function binningDensity(domain: Domain, events: number): number {
  return events > MOST_EXACT_EVENTS ? DENSITIES[siteAxes(domain).length - 1] : 0;
}

/** The most values that one estimate holds, binned or not. */
export function valuesPerEstimate(domain: Domain): number {
  const density = binningDensity(domain, Infinity);
  const along = (axis: Axis) => Math.max(axis.cells, latticeSize(axis, density));
  return siteAxes(domain).reduce((size, axis) => size * along(axis), along(domain.mark));
}

export function kernelSums(
  axes: Axis[],
  coordinates: Float64Array[],
  { density, exactGrid }: Binning,
  workspace: Workspace,
): KernelSums {
  if (density === 0) return exactSums(axes, coordinates, workspace);
  const binned = binnedSums(axes, coordinates, workspace, density);
  if (!exactGrid) return binned;
  const onGrid = exactOnGrid(axes, coordinates, workspace);
  return (masses, order) => ({ ...binned(masses, order), onGrid: onGrid(masses, order) });
}

/** The two factors of λ̃, which no permutation of the marks changes. */
export function margins(domain: Domain, points: MarkedPoints, binning: Binning, workspace: Workspace) {
  const { sites, siteWeights, marks, markWeights } = points;
  const margin = (axes: Axis[], coordinates: Float64Array[], masses: Float64Array) =>
    workspace.scoped(() => {
      const sums = kernelSums(axes, coordinates, binning, workspace)(masses, indices(marks.length));
      return { onGrid: sums.onGrid.slice(), atEvents: sums.atEvents.slice() };
    });
  const markMasses = markWeights.map((weight) => weight / marks.length);
  return {
    rate: margin(siteAxes(domain), sites, siteWeights),
    markDensity: margin([domain.mark], [marks], markMasses),
  };
}

export function estimator(
  domain: Domain,
  points: MarkedPoints,
  binning: Binning,
  workspace: Workspace,
): Estimator {
  const { sites, siteWeights, marks, markWeights } = points;
  const n = marks.length;
  const { rate, markDensity } = margins(domain, points, binning, workspace);
  const joint = kernelSums([...siteAxes(domain), domain.mark], [...sites, marks], binning, workspace);
  const masses = new Float64Array(n);
  const separable = new Float64Array(n);
  return (order) => {
    for (let i = 0; i < n; i++) {
      masses[i] = siteWeights[i] * markWeights[order[i]];
      separable[i] = rate.atEvents[i] * markDensity.atEvents[order[i]];
    }
    const { onGrid, atEvents } = joint(masses, order);
    return {
      onGrid: { joint: onGrid, rate: rate.onGrid, density: markDensity.onGrid },
      atEvents: { joint: atEvents, separable },
    };
  };
}
