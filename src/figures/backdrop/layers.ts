// The backdrop as layers of a figure.
import type { Frame } from '../../formats/dataset';
import type { Box, Point } from '../../stats/window';
import { INK } from '../drawing/colours';
import type { Layer, Plot } from '../drawing/layers';
import { clipped, haloText } from '../drawing/paint';
import { idFor, type SvgNode, svg } from '../drawing/svg';
import { CREDIT, groundNode, placeTowns, type Sheet, scaleNode, townsNode } from './draw';
import { backdropOf } from './index';

/** In pixels. A narrower map has no room for names. */
const NARROWEST_WITH_TOWNS = 160;

const sheetOf = ({ width, height, x, y }: Plot): Sheet => ({
  width,
  height,
  toPixel: ([u, v]) => [x(u), y(v)],
});

/** Small multiples spell out a node with an id once. */
const shared = (...nodes: (SvgNode | false)[]) => svg('g', { id: idFor(JSON.stringify(nodes)) }, nodes);

/** `ground` goes over the map's colours, and `labels` over everything, clear of the places in `taken`. */
export function backdropLayers(frame: Frame, box: Box, taken: Point[]): { ground: Layer; labels: Layer } {
  const backdropIn = (plot: Plot) => backdropOf(frame, box, (1.25 * (box[1] - box[0])) / plot.width);
  function ground(plot: Plot): SvgNode {
    const node = groundNode(backdropIn(plot), sheetOf(plot).toPixel);
    return node.children.length > 0
      ? shared(clipped(`M0,0H${plot.width}V${plot.height}H0Z`, [node]))
      : svg('g', {});
  }
  function labels(plot: Plot): SvgNode {
    const sheet = sheetOf(plot);
    const towns =
      plot.width < NARROWEST_WITH_TOWNS ? [] : placeTowns(backdropIn(plot), sheet, taken.map(sheet.toPixel));
    const credit = {
      x: plot.width - 3,
      y: 7,
      'font-size': 8,
      'font-weight': 400,
      'text-anchor': 'end',
      fill: INK.muted,
    };
    return shared(
      towns.length > 0 && townsNode(towns),
      towns.length > 0 && haloText(CREDIT, credit),
      scaleNode(frame, box, plot.width, [5, plot.height - 5]),
    );
  }
  return { ground: { kind: 'drawn', draw: ground }, labels: { kind: 'drawn', draw: labels } };
}
