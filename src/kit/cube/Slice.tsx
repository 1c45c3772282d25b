import { useEffect, useMemo } from 'react';
import { CanvasTexture, DoubleSide, LinearFilter } from 'three';
import type { StudyWindow } from '../../stats/window';
import { contextOf, fieldImage, type MapField } from '../map/field-image';
import { paintField, ringsPath } from '../map/paint';
import { fitBox } from '../map/use-viewport';
import { tokenValue, useTheme } from '../theme';
import type { Space } from './geometry';

const TEXTURE_SIDE = 384;

/** The window as a plane at height 0, painted with a field. */
export function Slice({ window, field, space }: { window: StudyWindow; field?: MapField; space: Space }) {
  const theme = useTheme();
  const [width, depth] = space.half.map((half) => 2 * half);
  const { texture, fit, outline } = useMemo(() => {
    const size = { width: Math.ceil(TEXTURE_SIDE * width), height: Math.ceil(TEXTURE_SIDE * depth) };
    const texture = new CanvasTexture(Object.assign(document.createElement('canvas'), size));
    texture.generateMipmaps = false;
    texture.minFilter = LinearFilter;
    const fit = fitBox(window.box, size);
    return { texture, fit, outline: new Path2D(ringsPath(window.polygons.flat(), fit)) };
  }, [window, width, depth]);
  useEffect(() => () => texture.dispose(), [texture]);

  useEffect(() => {
    const context = contextOf(texture.image);
    context.clearRect(0, 0, TEXTURE_SIDE, TEXTURE_SIDE);
    const picture = field ? { image: fieldImage(field, theme), box: field.grid.box } : null;
    paintField(context, outline, fit, picture, tokenValue('--untested'));
    texture.needsUpdate = true;
  }, [texture, fit, outline, field, theme]);

  return (
    <mesh renderOrder={1}>
      <planeGeometry args={[width, depth]} />
      <meshBasicMaterial
        map={texture}
        side={DoubleSide}
        forceSinglePass
        opacity={0.85}
        transparent
        depthWrite={false}
      />
    </mesh>
  );
}
