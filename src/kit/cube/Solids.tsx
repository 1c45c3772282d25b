import { useMemo } from 'react';
import { paddedPeriod } from '../../stats/time-step';
import { columnSkin, type Skin, type Space, skins, useGeometry } from './geometry';
import { type CubeProps, SOLID_COLOURS } from './props';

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
      <Solid
        key={group}
        skin={parts[group]}
        colour={SOLID_COLOURS[group % 2 ? 'deficit' : 'excess']}
        opacity={opacities[group]}
      />
    ));
}

export function Columns({
  columns,
  pattern: { step },
  space,
}: Required<Pick<CubeProps, 'columns' | 'pattern'>> & { space: Space }) {
  const made = useMemo(
    () =>
      columns.map((column, key) => ({
        ...column,
        key,
        skin: columnSkin(column.outline, paddedPeriod(step, column.period), space),
      })),
    [columns, step, space],
  );
  const anyLit = columns.some(({ lit }) => lit);
  return made.map(({ key, kind, lit, skin }) => (
    <Solid key={key} skin={skin} colour={SOLID_COLOURS[kind]} opacity={anyLit && !lit ? 0.1 : 0.34} />
  ));
}
