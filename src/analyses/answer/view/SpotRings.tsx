import { useId, useMemo } from 'react';
import { OUTLINE_DASH } from '../../../figures';
import { pathOf } from '../../../figures/drawing/svg';
import type { Viewport } from '../../../kit/map/use-viewport';
import type { Box, Point } from '../../../stats/window';
import type { Spot } from '../../surface/result';
import { cornerOf, edgeOf, keptApart } from '../figures';
import styles from './answer.module.css';

/** A smaller disc is drawn at this radius, in pixels, so that it can be found. */
export const SMALLEST_RING = 7;
/** Numbers keep clear of the map's buttons. */
const TOOLS_WIDTH = 56;

const circleAt = ([u, v]: Point) =>
  `M${u - SMALLEST_RING},${v}a1,1 0 0 0 ${2 * SMALLEST_RING},0a1,1 0 0 0 ${-2 * SMALLEST_RING},0`;

const isTiny = ({ discs }: Spot, { scale }: Viewport) =>
  discs.every(({ radius }) => radius * scale < SMALLEST_RING);

function Edge({ spot, viewport, clip }: { spot: Spot; viewport: Viewport; clip: string }) {
  const edge = useMemo(() => edgeOf(spot), [spot]);
  const tiny = isTiny(spot, viewport);
  const d = [
    ...(tiny ? [] : edge).map((ring) => pathOf(ring.map(viewport.toPixel), true)),
    ...spot.discs
      .filter(({ radius }) => tiny || radius === 0)
      .map(({ centre }) => circleAt(viewport.toPixel(centre))),
  ].join('');
  return (
    <g clipPath={tiny ? undefined : `url(#${clip})`}>
      <path d={d} />
      <path d={d} strokeDasharray={OUTLINE_DASH[spot.kind].join(' ')} />
    </g>
  );
}

/** Each one's edge, with its number. An edge is cut off at the window's `box`. */
export function SpotRings({
  spots,
  lit,
  box,
  viewport,
}: {
  spots: Spot[];
  lit?: number;
  box: Box;
  viewport: Viewport;
}) {
  const clip = useId();
  const [[left, top], [right, bottom]] = [
    viewport.toPixel([box[0], box[3]]),
    viewport.toPixel([box[1], box[2]]),
  ];
  const numbers = keptApart(
    spots.map((spot) => {
      const [u, v] = viewport.toPixel(cornerOf(spot, box));
      const away = (isTiny(spot, viewport) ? 1.7 : 1) * SMALLEST_RING;
      return [
        Math.min(u + away, Math.max(right, viewport.width) - TOOLS_WIDTH),
        Math.max(v - away, top + 2 * SMALLEST_RING),
      ];
    }),
    2 * SMALLEST_RING,
  );
  const rings = spots.map((spot, at) => (
    <g
      key={spot.index}
      className={styles.ring}
      data-spot={spot.index + 1}
      data-kind={spot.kind}
      data-lit={spot.index === lit || undefined}
    >
      <Edge {...{ spot, viewport, clip }} />
      <text x={numbers[at][0]} y={numbers[at][1]} dy="0.35em">
        {spot.index + 1}
      </text>
    </g>
  ));
  return (
    <>
      <clipPath id={clip}>
        <rect x={left} y={top} width={right - left} height={bottom - top} />
      </clipPath>
      {rings.toReversed()}
    </>
  );
}
