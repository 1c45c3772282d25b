import { sum } from '../../stats/summary';
import type { MapsResult } from './fit';

/** Each map's share of the events. */
export function mapShares({ surfaces: { curves } }: MapsResult): number[] {
  const totals = curves.map(sum);
  return totals.map((total) => total / sum(totals));
}

/** Gains are in nats for each held-out event. */
export function mapsJson(result: MapsResult) {
  const { count, use, gains, flattered, bandwidth, kernelBandwidth, blend, sampled } = result;
  return {
    count,
    use,
    shares: mapShares(result),
    cycle: blend?.cycle ?? null,
    gains,
    flattered,
    smoothing: { ...bandwidth, districts: blend?.districts.x.length ?? 1, knots: blend?.knots ?? 1 },
    kernelBandwidth,
    sampled,
  };
}
