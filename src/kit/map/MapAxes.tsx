import { placeAxes, ticksOf } from '../../figures/drawing/axis';
import type { Frame } from '../../formats/dataset';
import styles from './SliceMap.module.css';
import { boxInView } from './use-backdrop';
import type { Viewport } from './use-viewport';

/** Ticks inside the lower and left edges, in the user's coordinates, for whatever is in view. */
export function MapAxes({ frame, viewport }: { frame: Frame; viewport: Viewport }) {
  const { width, height, toPixel } = viewport;
  const [xmin, xmax, ymin, ymax] = boxInView(viewport);
  const { x, y } = placeAxes(frame, [xmin, xmax, ymin, ymax]);
  const across = ticksOf(x, [xmin, xmax], width / 110).map(({ value, label }) => ({
    label,
    at: toPixel([value, 0])[0],
  }));
  const up = ticksOf(y, [ymin, ymax], height / 90).map(({ value, label }) => ({
    label,
    at: toPixel([0, value])[1],
  }));
  const named = x.ticks === undefined;
  const clearOfName = named ? 36 + 7 * (x.label?.length ?? 0) : 24;
  return (
    <g className={styles.axes}>
      {across
        .filter(({ at }) => at > 30 && at < width - clearOfName)
        .map(({ label, at }) => (
          <g key={label} transform={`translate(${at},${height})`}>
            <path d="M0,0v-4" />
            <text y={-7} textAnchor="middle">
              {label}
            </text>
          </g>
        ))}
      {up
        .filter(({ at }) => at > 28 && at < height - 26)
        .map(({ label, at }) => (
          <g key={label} transform={`translate(0,${at})`}>
            <path d="M0,0h4" />
            <text x={7} dy="0.35em">
              {label}
            </text>
          </g>
        ))}
      {named && (
        <g fontWeight={620}>
          <text x={width - 7} y={height - 7} textAnchor="end">
            {x.label}
          </text>
          <text x={7} y={15}>
            {y.label}
          </text>
        </g>
      )}
    </g>
  );
}
