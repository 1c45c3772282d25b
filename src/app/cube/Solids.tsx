import { useMemo } from 'react';
import { useTheme } from '../theme';
import { type Skin, type Space, skins } from './geometry';
import type { CubeProps } from './props';
import { useGeometry } from './use-geometry';

/** Lighter than the text colours of excess and deficit, because the shading darkens them. */
const COLOURS = { light: ['#f2683f', '#5a9fe8'], dark: ['#ff8a5c', '#66adf5'] };

function Solid({ skin, colour, opacity }: { skin: Skin; colour: string; opacity: number }) {
  const geometry = useGeometry(
    useMemo(
      () => ({ position: Float32Array.from(skin.positions), color: Float32Array.from(skin.shades) }),
      [skin],
    ),
  );
  return (
    <mesh geometry={geometry} renderOrder={2} frustumCulled={false}>
      <meshBasicMaterial color={colour} opacity={opacity} vertexColors transparent depthWrite={false} />
    </mesh>
  );
}

export function Solids({
  grid,
  exceedance,
  lit,
  space,
}: NonNullable<CubeProps['solids']> & { space: Space }) {
  const colours = COLOURS[useTheme()];
  // The groups are excess and deficit, then the same where lit.
  const parts = useMemo(() => {
    const groupOf = exceedance.map((side, cell) =>
      side === 0 ? -1 : Number(side < 0) + 2 * (lit?.[cell] ?? 0),
    );
    return skins(grid, space, groupOf, 4);
  }, [grid, exceedance, lit, space]);
  const opacities = lit ? [0.08, 0.08, 0.6, 0.6] : [0.42, 0.26];
  return [1, 0, 3, 2]
    .filter((group) => parts[group].positions.length > 0)
    .map((group) => (
      <Solid key={group} skin={parts[group]} colour={colours[group % 2]} opacity={opacities[group]} />
    ));
}
