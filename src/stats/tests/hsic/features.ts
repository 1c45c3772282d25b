// The kernel exp(−d²) is the self-convolution of exp(−2d²), so a sum over a fine lattice gives it sparse features.
import { type Bandwidth, type Events, extent } from '../../pattern';

/** The events from their least coordinates, in units of `step` where the kernels are exp(−d²). */
export function inKernelUnits({ x, y, t }: Events, bandwidth: Bandwidth, step = 1): Events {
  const scaled = (values: Float64Array, sd: number) => {
    const [least] = extent(values);
    return values.map((value) => (value - least) / (Math.SQRT2 * sd * step));
  };
  return { x: scaled(x, bandwidth.space), y: scaled(y, bandwidth.space), t: scaled(t, bandwidth.time) };
}

/** Centring magnifies the kernels' error, so ten decimals in them leave HSIC right to about eight digits. */
export const EXACT_DIGITS = 10;
/** The decimals that a slow job falls back on, in turn. */
export const COARSE_DIGITS = [5, 4, 3];

export interface FeatureLattice {
  step: number;
  /** In steps: how far a feature reaches, and how many nodes that is along an axis. */
  reach: number;
  span: number;
  /** The feature at d steps is exp(logarithm + factor · d²). */
  factor: number;
  logarithm: number;
}

/** The coarsest lattice whose kernel is within about 10^−digits of the Gaussian. */
export function latticeFor(digits: number): FeatureLattice {
  const step = Math.PI / 2 / Math.sqrt(Math.log(2 * 10 ** digits));
  const span = Math.ceil(Math.sqrt(2 * digits * Math.LN10) / step);
  const logarithm = Math.log((2 * step) / Math.sqrt(Math.PI)) / 2;
  return { step, reach: span / 2, span, factor: -2 * step ** 2, logarithm };
}

/** Features of times, given in steps. Nodes that no time reaches are left out of the numbering. */
export class TimeFeatures {
  readonly nodes: number;
  private readonly numbers = new Map<number, number>();

  constructor(
    private readonly times: Float64Array,
    private readonly lattice: FeatureLattice,
  ) {
    const firsts = new Set<number>();
    for (const time of times) firsts.add(Math.ceil(time - lattice.reach));
    let [number, last] = [-lattice.span, -Infinity];
    for (const first of Float64Array.from(firsts).sort()) {
      number += Math.min(lattice.span, first - last);
      this.numbers.set(first, number);
      last = first;
    }
    this.nodes = number + lattice.span;
  }

  /** Writes the event's first node, then its features. */
  write(event: number, row: Float64Array): void {
    const { reach, span, factor, logarithm } = this.lattice;
    const time = this.times[event];
    const first = Math.ceil(time - reach);
    row[0] = this.numbers.get(first) ?? 0;
    for (let i = 0; i < span; i++) row[i + 1] = Math.exp(logarithm + factor * (time - first - i) ** 2);
  }

  /** Row sums of the temporal Gram matrix, in linear time. */
  rowSums(): Float64Array {
    const { span } = this.lattice;
    const totals = new Float64Array(this.nodes);
    const row = new Float64Array(span + 1);
    for (let event = 0; event < this.times.length; event++) {
      this.write(event, row);
      for (let i = 0; i < span; i++) totals[row[0] + i] += row[i + 1];
    }
    return this.times.map((_, event) => {
      this.write(event, row);
      let total = 0;
      for (let i = 0; i < span; i++) total += totals[row[0] + i] * row[i + 1];
      return total;
    });
  }
}
