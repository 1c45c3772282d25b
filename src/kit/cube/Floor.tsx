import { useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { CanvasTexture, DoubleSide } from 'three';
import type { Backdrop } from '../../figures/backdrop';
import { compactPath, LINE_LOOKS, placeTowns, TOWN_SIZE, WATER } from '../../figures/backdrop/draw';
import { colourIn } from '../../figures/drawing/colours';
import type { Frame } from '../../formats/dataset';
import type { Box, Point } from '../../stats/window';
import { contextOf } from '../map/field-image';
import { useGround } from '../map/use-backdrop';
import { paintTiles } from '../map/use-tiles';
import { type Fit, fitBox } from '../map/use-viewport';
import { type Theme, tokenValue, useTheme } from '../theme';
import type { Size } from '../ui';
import type { Space } from './geometry';

/** About the floor's size on the screen, in pixels; its texture is finer. */
const [SIDE, FINER] = [300, 3];
/** Names are seen at a slant, so they are few and this much larger. */
const LARGER = 1.7;

function paintBackdrop(
  context: CanvasRenderingContext2D,
  backdrop: Backdrop,
  view: Fit & Size,
  theme: Theme,
): void {
  const shape = (paths: Point[][]) => new Path2D(compactPath(paths, view.toPixel, 10));
  const ink = tokenValue('--text-muted');
  Object.assign(context, {
    fillStyle: colourIn(theme, WATER.fill),
    globalAlpha: 1.5 * WATER.opacity,
    strokeStyle: tokenValue('--border-strong'),
  });
  context.fill(shape(backdrop.water), 'evenodd');
  for (const [kind, { width, opacity }] of Object.entries(LINE_LOOKS)) {
    Object.assign(context, { lineWidth: width, globalAlpha: opacity });
    context.stroke(shape(backdrop.lines[kind as keyof Backdrop['lines']]));
  }
  const font = `550 ${TOWN_SIZE}px ${tokenValue('--font')}`;
  Object.assign(context, { fillStyle: ink, globalAlpha: 1, font, textBaseline: 'middle' });
  context.scale(LARGER, LARGER);
  const smaller = { width: view.width / LARGER, height: view.height / LARGER };
  const toPixel = (point: Point) => view.toPixel(point).map((value) => value / LARGER) as Point;
  for (const {
    name,
    at: [u, v],
    side,
  } of placeTowns(backdrop, { ...smaller, toPixel })) {
    context.textAlign = side > 0 ? 'left' : 'right';
    context.fillRect(u - 1.5, v - 1.5, 3, 3);
    context.fillText(name, u + 5 * side, v);
  }
}

/** The backdrop, on the bottom of the cube. */
export function Floor({ frame, box, space }: { frame: Frame; box: Box; space: Space }) {
  const theme = useTheme();
  const invalidate = useThree((state) => state.invalidate);
  const [width, depth] = space.half.map((half) => 2 * half);
  const view = useMemo(() => {
    const size = { width: Math.ceil(SIDE * width), height: Math.ceil(SIDE * depth) };
    return { ...size, ...fitBox(box, size) };
  }, [box, width, depth]);
  const { backdrop, streets } = useGround(frame, view, true);
  const tiles = streets?.tiles;
  const texture = useMemo(() => {
    const lines = Object.values(backdrop?.lines ?? {}).flat();
    if (!backdrop || lines.length + backdrop.towns.length + (tiles?.length ?? 0) === 0) return null;
    const canvas = Object.assign(document.createElement('canvas'), {
      width: FINER * view.width,
      height: FINER * view.height,
    });
    const context = contextOf(canvas);
    context.scale(FINER, FINER);
    if (tiles) {
      paintTiles(context, tiles, frame, view);
      // The whole picture at once, which is far quicker than piece by piece.
      context.save();
      Object.assign(context, {
        filter: `grayscale(1) invert(${Number(theme === 'dark')}) opacity(0.7)`,
        globalCompositeOperation: 'copy',
      });
      context.drawImage(canvas, 0, 0, view.width, view.height);
      context.restore();
    }
    paintBackdrop(context, backdrop, view, theme);
    return Object.assign(new CanvasTexture(canvas), { anisotropy: 4 });
  }, [frame, view, backdrop, tiles, theme]);
  useEffect(() => {
    invalidate();
    return () => texture?.dispose();
  }, [texture, invalidate]);
  return (
    texture && (
      <mesh position-z={-space.half[2]}>
        <planeGeometry args={[width, depth]} />
        <meshBasicMaterial map={texture} side={DoubleSide} forceSinglePass transparent depthWrite={false} />
      </mesh>
    )
  );
}
