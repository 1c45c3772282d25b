import { useEffect, useMemo, useState } from 'react';
import { type Backdrop, backdropOf } from '../../figures/backdrop';
import { padded, sideOf } from '../../figures/backdrop/extent';
import type { Frame } from '../../formats/dataset';
import type { Box } from '../../stats/window';
import { useWorld } from '../figure/drawing';
import type { Size } from '../ui';
import { type Streets, useTiles } from './use-tiles';
import type { Fit, Viewport } from './use-viewport';

const REST_MS = 200;

export function boxInView({ width, height, toPlane }: Fit & Size): Box {
  const [[xmin, ymin], [xmax, ymax]] = [toPlane([0, height]), toPlane([width, 0])];
  return [xmin, xmax, ymin, ymax];
}

/** The viewport as it last stood still; undefined until a new window or size has. */
export function useResting(viewport: Viewport): Viewport | undefined {
  const [resting, setResting] = useState<Viewport>();
  useEffect(() => {
    const timer = setTimeout(setResting, REST_MS, viewport);
    return () => clearTimeout(timer);
  }, [viewport]);
  return resting?.base === viewport.base ? resting : undefined;
}

export interface BaseMap {
  backdrop?: Backdrop;
  streets?: Streets;
}

/** What lies under a view. A street map that came whole takes the place of the atlas. */
export function useGround(
  frame: Frame | undefined,
  view: (Fit & Size) | undefined,
  forWebGl = false,
): BaseMap {
  const world = useWorld();
  const all = useTiles(frame, view);
  const streets = forWebGl && all?.tiles.some(({ image }) => !image.crossOrigin) ? undefined : all;
  const covered = !!streets && streets.tiles.length > 0 && streets.failed === 0;
  const backdrop = useMemo(() => {
    if (!frame || !view?.width) return undefined;
    const box = boxInView(view);
    const whole = backdropOf(frame, padded(box, sideOf(box) / 10), 1 / view.scale);
    if (!world || !covered) return whole;
    return { ...whole, water: [], towns: [], lines: { ...whole.lines, coasts: [], borders: [], states: [] } };
  }, [frame, view, world, covered]);
  return { backdrop, streets };
}
