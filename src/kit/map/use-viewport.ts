import { select, type ZoomTransform, zoom, zoomIdentity } from 'd3';
import { type RefObject, useEffect, useMemo, useState } from 'react';
import type { Box, Point } from '../../stats/window';
import type { Size } from '../ui';

const MOST_ZOOM = 40;
/** Framing a small region keeps this much of its surroundings in sight. */
const MOST_FRAMING_ZOOM = 4;
const MARGIN = 16;

/** Places a box of the plane in the middle of a rectangle of pixels, north up. */
export interface Fit {
  /** Pixels to a unit of the plane. */
  scale: number;
  toPixel(point: Point): Point;
  toPlane(pixel: Point): Point;
}

export function fitBox([xmin, xmax, ymin, ymax]: Box, { width, height }: Size, margin = 0): Fit {
  const room = (side: number) => Math.max(1, side - 2 * margin);
  const scale = Math.min(room(width) / (xmax - xmin), room(height) / (ymax - ymin));
  const [cx, cy] = [(xmin + xmax) / 2, (ymin + ymax) / 2];
  return {
    scale,
    toPixel: ([x, y]) => [width / 2 + (x - cx) * scale, height / 2 - (y - cy) * scale],
    toPlane: ([u, v]) => [cx + (u - width / 2) / scale, cy - (v - height / 2) / scale],
  };
}

/** The fit as zoomed and panned. */
export interface Viewport extends Fit, Size {
  /** The fit of the whole box, which `transform` takes to the screen. */
  base: Fit;
  transform: ZoomTransform;
}

function framing(base: Fit, { width, height }: Size, [xmin, xmax, ymin, ymax]: Box): ZoomTransform {
  const fitted = (0.7 * Math.min(width / (xmax - xmin), height / (ymax - ymin))) / base.scale;
  if (fitted <= 1.15) return zoomIdentity;
  const [u, v] = base.toPixel([(xmin + xmax) / 2, (ymin + ymax) / 2]);
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(Math.min(MOST_FRAMING_ZOOM, fitted))
    .translate(-u, -v);
}

/** Zooms and pans an element by wheel, drag and touch, and glides to `focus` whenever that changes. */
export function useViewport(
  element: RefObject<HTMLDivElement | null>,
  size: Size,
  box: Box,
  focus?: Box | null,
) {
  const [transform, setTransform] = useState(zoomIdentity);
  const base = useMemo(() => fitBox(box, size, MARGIN), [box, size]);
  const behaviour = useMemo(() => {
    const extent: [Point, Point] = [
      [0, 0],
      [size.width, size.height],
    ];
    return zoom<HTMLDivElement, unknown>()
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, MOST_ZOOM])
      .clickDistance(4)
      .on('zoom', (event) => setTransform(event.transform));
  }, [size]);

  const controls = useMemo(() => {
    const target = () => select(element.current as HTMLDivElement);
    const glide = () =>
      target()
        .transition()
        .duration(matchMedia('(prefers-reduced-motion)').matches ? 0 : 350);
    return {
      zoomBy: (factor: number) => behaviour.scaleBy(glide(), factor),
      centreOn: (point: Point) => behaviour.translateTo(target(), ...base.toPixel(point)),
      frame(framed?: Box | null) {
        const wanted = framed ? framing(base, size, framed) : zoomIdentity;
        const limits = behaviour.translateExtent();
        behaviour.transform(glide(), behaviour.constrain()(wanted, limits, limits));
      },
    };
  }, [element, behaviour, base, size]);

  useEffect(() => {
    const target = select(element.current as HTMLDivElement).call(behaviour);
    return () => void target.interrupt().on('.zoom', null);
  }, [element, behaviour]);
  useEffect(() => {
    if (size.width > 0) controls.frame(focus);
  }, [controls, focus, size]);

  const viewport = useMemo(
    (): Viewport => ({
      ...size,
      base,
      transform,
      scale: base.scale * transform.k,
      toPixel: (point) => transform.apply(base.toPixel(point)),
      toPlane: (pixel) => base.toPlane(transform.invert(pixel)),
    }),
    [size, base, transform],
  );
  return { viewport, ...controls };
}
