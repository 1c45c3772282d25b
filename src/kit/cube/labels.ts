import { type Camera, Vector3 } from 'three';
import { placeAxes, type Tick, ticksOf, timeAxis } from '../../figures/drawing/axis';
import type { Frame } from '../../formats/dataset';
import type { Pattern } from '../../stats/pattern';
import type { Point } from '../../stats/window';
import { freshContext } from '../map/paint';
import { tokenValue } from '../theme';
import type { Size } from '../ui';
import type { Space, Vector } from './geometry';

/** Ticks stand at positions along the axis of the scene. */
interface CubeAxis {
  label: string;
  ticks: Tick[];
}

export function cubeAxes({ window: { box }, period }: Pattern, frame: Frame, space: Space): CubeAxis[] {
  const { x, y } = placeAxes(frame, box);
  return [x, y, timeAxis(frame, period)].map((axis, i) => {
    const place = [space.x, space.y, space.z][i];
    const ticks = ticksOf(axis, axis.domain ?? period, i === 2 ? 5 : 3);
    return {
      label: axis.label ?? '',
      ticks: ticks.map(({ value, label }) => ({ value: place(value), label })),
    };
  });
}

type Project = (point: Vector) => Point;

/** Of the box's four edges along an axis, the lowest on the screen, or the leftmost where they stand upright. */
function outerEdge(axis: number, half: Vector, project: Project) {
  const edges = [0, 1, 2, 3].map((bits) => (along: number) => {
    const point: Vector = [0, 0, 0];
    point[axis] = along;
    for (const k of [1, 2]) point[(axis + k) % 3] = half[(axis + k) % 3] * (bits & k ? 1 : -1);
    return project(point);
  });
  const [from, to] = [edges[0](-half[axis]), edges[0](half[axis])];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const normal: Point = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  const upright = Math.abs(normal[0]) > 0.97;
  const sign = upright ? -Math.sign(normal[0]) : Math.sign(normal[1]);
  const outwards: Point = [sign * normal[0], sign * normal[1]];
  const reach = (edge: (typeof edges)[0]) => edge(0)[0] * outwards[0] + edge(0)[1] * outwards[1];
  return {
    at: edges.reduce((best, edge) => (reach(edge) > reach(best) ? edge : best)),
    outwards,
    length,
    upright,
  };
}

/** Writes the axes' ticks and names along the box's outer edges, leaving out any that would collide. */
export function paintLabels(
  canvas: HTMLCanvasElement,
  size: Size,
  camera: Camera,
  { half }: Space,
  axes: CubeAxis[],
): void {
  const context = freshContext(canvas, size);
  const { fontSize, fontFamily } = getComputedStyle(canvas);
  const em = Number.parseFloat(fontSize);
  const project: Project = (point) => {
    const { x, y } = new Vector3(...point).project(camera);
    return [((1 + x) * size.width) / 2, ((1 - y) * size.height) / 2];
  };
  const taken: [x: number, y: number, halfWidth: number][] = [];
  const write = (text: string, [u, v]: Point, [du, dv]: Point, gap: number) => {
    const halfWidth = context.measureText(text).width / 2;
    const x = Math.max(
      halfWidth,
      Math.min(size.width - halfWidth, u + du * gap + Math.max(-1, Math.min(1, 2 * du)) * halfWidth),
    );
    const y = Math.min(size.height - 0.6 * em, v + dv * (gap + em / 2));
    if (taken.some(([a, b, w]) => Math.abs(a - x) < w + halfWidth + 4 && Math.abs(b - y) < 1.1 * em))
      return false;
    taken.push([x, y, halfWidth]);
    context.fillText(text, x, y);
    return true;
  };
  Object.assign(context, {
    textAlign: 'center',
    textBaseline: 'middle',
    strokeStyle: tokenValue('--border-strong'),
  });
  for (const axis of [2, 0, 1]) {
    const { at, outwards, length, upright } = outerEdge(axis, half, project);
    if (!(length > 3 * em)) continue;
    Object.assign(context, { font: `${fontSize} ${fontFamily}`, fillStyle: tokenValue('--text-muted') });
    for (const { value, label } of axes[axis].ticks) {
      const [u, v] = at(value);
      context.stroke(new Path2D(`M${u},${v}l${4 * outwards[0]},${4 * outwards[1]}`));
      write(label, [u, v], outwards, 7);
    }
    Object.assign(context, { font: `620 ${fontSize} ${fontFamily}`, fillStyle: tokenValue('--text') });
    const [low, top] = [at(-half[axis]), at(half[axis])].sort((a, b) => b[1] - a[1]);
    const middle: Point = [(low[0] + top[0]) / 2, (low[1] + top[1]) / 2];
    if (upright) write(axes[axis].label, top, [-0.5, -1], em);
    // The name steps outwards until it clears the ticks.
    else [2, 3, 4, 5].some((ems) => write(axes[axis].label, middle, outwards, ems * em));
  }
}
