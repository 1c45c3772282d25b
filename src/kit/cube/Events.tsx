import { useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { ShaderMaterial } from 'three';
import { sequentialScale } from '../../figures';
import { useTheme } from '../theme';
import { type Space, useGeometry } from './geometry';
import { type CubeProps, MOST_EVENTS } from './props';

const NO_VALUE = [140, 144, 148];

const vertexShader = `
  attribute vec3 tint;
  attribute float emphasis;
  uniform float size, alpha;
  varying vec4 paint;
  void main() {
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    gl_PointSize = size * (1.0 + 0.5 * max(emphasis, 0.0));
    paint = vec4(tint, emphasis > 0.0 ? 1.0 : emphasis < 0.0 ? 0.22 * alpha : alpha);
  }`;

// A rim keeps dots visible on a ground as pale or as dark as they are.
const fragmentShader = `
  uniform float rim;
  varying vec4 paint;
  void main() {
    float r = 2.0 * length(gl_PointCoord - 0.5);
    if (r > 1.0) discard;
    gl_FragColor = vec4(mix(paint.rgb, vec3(rim), 0.35 * smoothstep(0.4, 0.8, r)), paint.a * (1.0 - smoothstep(0.8, 1.0, r)));
  }`;

export function Events({
  pattern,
  colour,
  litEvents,
  space,
}: Pick<CubeProps, 'pattern' | 'colour' | 'litEvents'> & { space: Space }) {
  const theme = useTheme();
  const ratio = useThree((state) => state.viewport.dpr);
  const height = useThree((state) => state.size.height);
  const stride = Math.ceil(pattern.t.length / MOST_EVENTS) || 1;
  const count = Math.ceil(pattern.t.length / stride);

  const positions = useMemo(() => {
    const made = new Float32Array(3 * count);
    for (let k = 0, i = 0; k < count; k++, i += stride) {
      made[3 * k] = space.x(pattern.x[i]);
      made[3 * k + 1] = space.y(pattern.y[i]);
      made[3 * k + 2] = space.z(pattern.t[i]);
    }
    return made;
  }, [pattern, space, count, stride]);

  const tints = useMemo(() => {
    const [start, end] = pattern.period;
    const { values, scale } = colour ?? {
      values: pattern.t,
      scale: sequentialScale(end, '', { min: start }),
    };
    const made = new Float32Array(3 * count);
    for (let k = 0; k < count; k++) {
      const value = values[k * stride];
      const rgb = Number.isNaN(value) ? NO_VALUE : scale.rgb(value, theme);
      for (let c = 0; c < 3; c++) made[3 * k + c] = rgb[c] / 255;
    }
    return made;
  }, [pattern, colour, theme, count, stride]);

  const emphases = useMemo(() => {
    const made = new Float32Array(count).fill(litEvents ? -1 : 0);
    for (let k = 0; litEvents && k < litEvents.length; k++)
      if (litEvents[k] % stride === 0) made[litEvents[k] / stride] = 1;
    return made;
  }, [litEvents, count, stride]);

  const geometry = useGeometry(
    useMemo(() => ({ position: positions, tint: tints, emphasis: emphases }), [positions, tints, emphases]),
  );
  const material = useMemo(() => {
    const uniforms = { size: { value: 1 }, alpha: { value: 1 }, rim: { value: 0 } };
    return new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms,
      transparent: true,
      depthWrite: false,
    });
  }, []);
  useEffect(() => () => material.dispose(), [material]);

  const size = ratio * Math.max(1.6, Math.min(6, (height / 22) * count ** -0.22));
  return (
    <points geometry={geometry} renderOrder={3} frustumCulled={false}>
      <primitive
        object={material}
        attach="material"
        uniforms-size-value={size}
        uniforms-rim-value={Number(theme === 'dark')}
        uniforms-alpha-value={count > 30_000 ? 0.45 : count > 3000 ? 0.7 : 0.92}
      />
    </points>
  );
}
