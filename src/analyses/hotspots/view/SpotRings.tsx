import { OUTLINE_DASH } from '../../../figures';
import { pathOf } from '../../../figures/drawing/svg';
import type { Viewport } from '../../../kit/map/use-viewport';
import { extent } from '../../../stats/pattern';
import type { Point } from '../../../stats/window';
import type { Spot } from '../../surface/result';
import styles from './hotspots.module.css';

/** A smaller disc is drawn at this radius, in pixels, so that it can be found. */
const SMALLEST = 7;

/** Each spot's edge, with its number. */
export function SpotRings({ spots, lit, viewport }: { spots: Spot[]; lit?: number; viewport: Viewport }) {
  return spots.toReversed().map(({ kind, index, centre, outline }) => {
    const [u, v] = viewport.toPixel(centre);
    const edge = outline.map(viewport.toPixel);
    const [left, right] = extent(edge.map(([x]) => x));
    const tiny = !(right - left > 2 * SMALLEST);
    const d = tiny
      ? `M${u - SMALLEST},${v}a1,1 0 0 0 ${2 * SMALLEST},0a1,1 0 0 0 ${-2 * SMALLEST},0`
      : pathOf(edge, true);
    const corner: Point = tiny
      ? [u + 2 * SMALLEST, v - 2 * SMALLEST]
      : edge.reduce((best, each) => (each[0] - each[1] > best[0] - best[1] ? each : best));
    const [x, y] = [
      Math.min(corner[0] + (tiny ? 0 : 6), viewport.width - 10),
      Math.max(corner[1] - (tiny ? 0 : 6), 10),
    ];
    return (
      <g key={index} className={styles.ring} data-spot={index + 1} data-lit={index === lit || undefined}>
        <path d={d} />
        <path d={d} strokeDasharray={OUTLINE_DASH[kind === 'hot' ? 'excess' : 'deficit'].join(' ')} />
        <text x={x} y={y} dy="0.35em">
          {index + 1}
        </text>
      </g>
    );
  });
}
