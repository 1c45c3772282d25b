import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState } from 'react';
import { PLAIN_FRAME } from '../../formats/frame';
import { paddedPeriod } from '../../stats/time-step';
import { tokenValue, useTheme } from '../theme';
import styles from './Cube.module.css';
import { Events } from './Events';
import { Floor } from './Floor';
import { boxSegments, ringSegments, spaceOf, useGeometry } from './geometry';
import { cubeAxes, paintLabels } from './labels';
import { Orbit } from './Orbit';
import type { CubeAngle, CubeProps } from './props';
import { Slice } from './Slice';
import { Columns, Solids } from './Solids';

interface SceneProps extends CubeProps {
  view: { angle: CubeAngle };
  stage: HTMLElement;
  onTurn(): void;
}

function Lines({
  ends,
  colour,
  opacity = 1,
  z = 0,
}: {
  ends: Float32Array;
  colour: string;
  opacity?: number;
  z?: number;
}) {
  const geometry = useGeometry(useMemo(() => ({ position: ends }), [ends]));
  return (
    <lineSegments geometry={geometry} position-z={z} renderOrder={1} frustumCulled={false}>
      <lineBasicMaterial color={colour} opacity={opacity} transparent depthWrite={false} />
    </lineSegments>
  );
}

function Contents({
  pattern,
  frame = PLAIN_FRAME,
  colour,
  slice,
  solids,
  columns,
  litEvents,
  labels,
  ...orbit
}: SceneProps & { labels: HTMLCanvasElement }) {
  const { window, period, step } = pattern;
  const space = useMemo(() => spaceOf(window, paddedPeriod(step, period)), [window, period, step]);
  const axes = useMemo(() => cubeAxes(pattern, frame, space), [pattern, frame, space]);
  const box = useMemo(() => boxSegments(space), [space]);
  const outline = useMemo(() => ringSegments(window.polygons.flat(), space), [window, space]);
  const invalidate = useThree((state) => state.invalidate);
  useTheme();
  useEffect(() => invalidate());
  // A restored context is empty, and three uploads everything again only when it next draws.
  const canvas = useThree((state) => state.gl.domElement);
  useEffect(() => {
    const redraw = () => invalidate();
    canvas.addEventListener('webglcontextrestored', redraw);
    return () => canvas.removeEventListener('webglcontextrestored', redraw);
  }, [canvas, invalidate]);
  useFrame(({ camera, size, gl }) => {
    camera.updateMatrixWorld();
    paintLabels(labels, size, camera, space, axes);
    gl.domElement.dataset.drawn = 'true';
  });

  const rule = tokenValue('--border-strong');
  return (
    <>
      <Orbit {...orbit} space={space} />
      <Floor frame={frame} box={window.box} space={space} />
      <Lines ends={box} colour={rule} opacity={0.4} />
      <Lines ends={outline} colour={rule} z={-space.half[2]} />
      {slice && (
        <group position-z={space.z((slice.period[0] + slice.period[1]) / 2)}>
          <Slice window={window} field={slice.field} space={space} />
          <Lines ends={outline} colour={tokenValue('--text')} opacity={0.8} />
        </group>
      )}
      {solids && <Solids {...solids} space={space} />}
      {columns && <Columns {...{ columns, pattern, space }} />}
      <Events {...{ pattern, colour, litEvents, space }} />
    </>
  );
}

/** Draws only when something changes. Colours pass through unconverted, so that they match the legends. */
export default function Scene(props: SceneProps) {
  const [labels, setLabels] = useState<HTMLCanvasElement | null>(null);
  return (
    <>
      <Canvas
        frameloop="demand"
        orthographic
        flat
        linear
        legacy
        // So that the cube can be saved as a picture.
        gl={{ preserveDrawingBuffer: true }}
        camera={{ up: [0, 0, 1], near: 0.1, far: 10 }}
        resize={{ scroll: false }}
        style={{ position: 'absolute' }}
        onCreated={({ gl }) => {
          // Checking waits for the shaders, which holds up the page.
          gl.debug.checkShaderErrors = false;
        }}
      >
        {labels && <Contents {...props} labels={labels} />}
      </Canvas>
      <canvas ref={setLabels} className={styles.labels} />
    </>
  );
}
