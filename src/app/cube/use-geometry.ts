import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry } from 'three';

/** A geometry of the given attributes, freed when they change. Pass the same object while they do not. */
export function useGeometry(
  attributes: { position: Float32Array } & Record<string, Float32Array>,
): BufferGeometry {
  const geometry = useMemo(() => {
    const made = new BufferGeometry();
    const vertices = attributes.position.length / 3;
    for (const [name, values] of Object.entries(attributes)) {
      made.setAttribute(name, new BufferAttribute(values, values.length / vertices || 3));
    }
    return made;
  }, [attributes]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return geometry;
}
