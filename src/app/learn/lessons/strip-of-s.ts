import { range } from 'd3';
import { timeStrip } from '../../../analyses/simulate/figures';
import type { Surface } from '../../../analyses/surface/result';
import { type Draw, ratioScale, sliceOf } from '../../../figures';
import { formatNumber } from '../../../formats/wording';
import { extent, type Pattern } from '../../../stats/pattern';
import { STRIP } from './shared';

export const S_SCALE = ratioScale(4, 'S: red is more than separable, blue is less');

export const testedS = ({ S, tested }: Surface) => S.map((value, cell) => (tested[cell] ? value : NaN));

export function stripOfS(
  title: string,
  pattern: Pattern,
  surface: Surface,
  hideLegend = false,
  exceedance?: Int8Array,
): Draw {
  const { grid } = surface;
  const S = testedS(surface);
  const [least, most] = extent(S).map((value) => formatNumber(value, 2));
  const field = {
    grid,
    scale: S_SCALE,
    slices: range(grid.nt).map((slice) => sliceOf(grid, S, slice)),
    exceedance: exceedance && range(grid.nt).map((slice) => sliceOf(grid, exceedance, slice)),
  };
  const description = `S in the middle of six stretches of ten days. It runs from ${least} to ${most}.`;
  return (width) =>
    timeStrip({ title, description, pattern, ...STRIP, field, hideEvents: true, hideLegend }, width);
}
