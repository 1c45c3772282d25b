import type { Frame } from '../../formats/dataset';
import { formatLength } from '../../formats/quantities';
import type { Point } from '../../stats/window';
import styles from './SliceMap.module.css';
import type { Viewport } from './use-viewport';

const WIDEST_WHOLE_KERNEL = 24;

/** The kernel's standard deviation as a circle in the corner, or a quarter of one where it is wide. */
export function Kernel({
  bandwidth,
  frame,
  viewport,
}: {
  bandwidth: number;
  frame?: Frame;
  viewport: Viewport;
}) {
  const radius = bandwidth * viewport.scale;
  return (
    <g className={styles.kernel} transform={`translate(${viewport.width - 10},${viewport.height - 40})`}>
      {radius > WIDEST_WHOLE_KERNEL ? (
        <path d={`M0,0h${-radius}A${radius},${radius} 0 0 1 0,${-radius}Z`} />
      ) : (
        <circle cx={-radius} cy={-radius} r={radius} />
      )}
      <text y={13} textAnchor="end" data-kernel>
        kernel {frame && formatLength(frame, Number(bandwidth.toPrecision(3)))}
      </text>
    </g>
  );
}

export interface Tag {
  place: Point;
  text: string;
}

/** Short labels, the first ones winning where they would overlap. */
export function Tags({ tags, viewport }: { tags: Tag[]; viewport: Viewport }) {
  const placed: { at: Point; text: string }[] = [];
  for (const { place, text } of tags) {
    const [u, v] = viewport.toPixel(place);
    if (placed.every(({ at }) => Math.hypot(at[0] - u, at[1] - v) > 18)) placed.push({ at: [u, v], text });
  }
  return placed.map(({ at, text }) => (
    <g key={text} className={styles.tag} transform={`translate(${at})`}>
      <text dy="0.35em">{text}</text>
    </g>
  ));
}
