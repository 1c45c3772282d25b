import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState } from 'react';
import { type OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { boxSegments, type Space } from './geometry';
import type { CubeAngle } from './props';

/** Degrees east of south, and down from overhead. */
const ANGLES: Record<CubeAngle, [azimuth: number, tilt: number]> = {
  oblique: [32, 66],
  top: [0, 0.01],
  side: [0, 90],
};
const KEYS: Record<string, [azimuth: number, tilt: number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_STEP = Math.PI / 18;
/** Room for the labels, in rem. */
const MARGIN = { x: 7.5, y: 5 };

function aim(camera: OrthographicCamera, azimuth: number, tilt: number): void {
  camera.position
    .set(Math.sin(tilt) * Math.sin(azimuth), -Math.sin(tilt) * Math.cos(azimuth), Math.cos(tilt))
    .multiplyScalar(4);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
}

interface OrbitProps {
  space: Space;
  /** A new object turns the camera, even to the same angle. */
  view: { angle: CubeAngle };
  /** Takes the pointer and the keys. */
  stage: HTMLElement;
  onTurn(): void;
}

export function Orbit({ space, view, stage, onTurn }: OrbitProps) {
  const camera = useThree((state) => state.camera) as OrthographicCamera;
  const { width, height } = useThree((state) => state.size);
  const invalidate = useThree((state) => state.invalidate);
  const [controls] = useState(() => new OrbitControls(camera));
  const corners = useMemo(() => boxSegments(space), [space]);

  useEffect(() => {
    const onChange = () => invalidate();
    const onKeyDown = (event: KeyboardEvent) => {
      if (!(event.key in KEYS) || event.altKey) return;
      event.preventDefault();
      const [turn, tip] = KEYS[event.key];
      const tilt = Math.max(0.001, Math.min(Math.PI / 2, controls.getPolarAngle() + tip * KEY_STEP));
      aim(camera, controls.getAzimuthalAngle() + turn * KEY_STEP, tilt);
      controls.update();
      onTurn();
    };
    controls.maxPolarAngle = Math.PI / 2;
    controls.connect(stage);
    controls.addEventListener('change', onChange);
    controls.addEventListener('end', onTurn);
    stage.addEventListener('keydown', onKeyDown);
    return () => {
      controls.removeEventListener('change', onChange);
      controls.removeEventListener('end', onTurn);
      stage.removeEventListener('keydown', onKeyDown);
      controls.disconnect();
    };
  }, [controls, camera, stage, invalidate, onTurn]);

  useEffect(() => {
    const [azimuth, tilt] = ANGLES[view.angle].map((degrees) => (degrees * Math.PI) / 180);
    controls.target.set(0, 0, 0);
    aim(camera, azimuth, tilt);
  }, [controls, camera, view]);

  useEffect(() => {
    const reach = new Vector3();
    for (let i = 0; i < corners.length; i += 3)
      reach.max(new Vector3().fromArray(corners, i).applyMatrix4(camera.matrixWorldInverse));
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    camera.zoom = Math.max(
      40,
      Math.min((width - MARGIN.x * rem) / reach.x, (height - MARGIN.y * rem) / reach.y) / 2,
    );
    camera.updateProjectionMatrix();
    Object.assign(controls, { minZoom: camera.zoom * 0.8, maxZoom: camera.zoom * 12 }).update();
    invalidate();
  }, [controls, camera, corners, view, width, height, invalidate]);

  return null;
}
