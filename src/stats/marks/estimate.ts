import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import type { Axis } from './bands';
import { binnedSums, latticeSize } from './binned-sums';
import { type Domain, type MarkedPoints, siteAxes } from './domain';
import { exactSums } from './exact-sums';

/** The joint intensity λ̂, and the two factors of the separable one: λ̃ = rate × density. */
export interface Estimates {
  /** On the grid, `joint` has a value for each site and mark, the marks running fastest. */
  onGrid: { joint: Float64Array; rate: Float64Array; density: Float64Array };
  atEvents: { joint: Float64Array; separable: Float64Array };
}

/** Event i takes the mark of event `order[i]`. The next call overwrites the results. */
type Estimator = (order: Int32Array) => Estimates;

const MOST_EXACT_EVENTS = 250;
/** The lattice's steps a bandwidth, for one, two and three site axes. */
const DENSITIES = [4, 2, 1];

/** Steps a bandwidth of the lattice on which so many events are binned; 0 where they are not. */
export function binningDensity(domain: Domain, events: number): number {
  return events > MOST_EXACT_EVENTS ? DENSITIES[siteAxes(domain).length - 1] : 0;
}

/** The most values that one estimate holds, binned or not. */
export function estimateSize(domain: Domain): number {
  const density = binningDensity(domain, Infinity);
  const along = (axis: Axis) => Math.max(axis.cells, latticeSize(axis, density));
  return siteAxes(domain).reduce((size, axis) => size * along(axis), along(domain.mark));
}

/** Tabulates the kernels and the margins, which no permutation of the marks changes. */
export function estimator(
  domain: Domain,
  points: MarkedPoints,
  density: number,
  workspace: Workspace,
): Estimator {
  const { sites, siteWeights, marks, markWeights } = points;
  const n = marks.length;
  const sums = (axes: Axis[], coordinates: Float64Array[]) =>
    density > 0 ? binnedSums(axes, coordinates, workspace, density) : exactSums(axes, coordinates, workspace);
  const margin = (axes: Axis[], coordinates: Float64Array[], masses: Float64Array) =>
    workspace.scoped(() => {
      const { onGrid, atEvents } = sums(axes, coordinates)(masses, indices(n));
      return { onGrid: onGrid.slice(), atEvents: atEvents.slice() };
    });
  const rate = margin(siteAxes(domain), sites, siteWeights);
  const markDensity = margin(
    [domain.mark],
    [marks],
    markWeights.map((weight) => weight / n),
  );
  const joint = sums([...siteAxes(domain), domain.mark], [...sites, marks]);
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
