import { easeCubicInOut, timer } from 'd3';
import { useEffect, useRef, useState } from 'react';

/** Values that travel from where they are to each new `target`, unless the user prefers no motion. */
export function useGlide(target: Float64Array, milliseconds: number): Float64Array {
  const [shown, setShown] = useState(target);
  const present = useRef(target);
  useEffect(() => {
    const from = present.current;
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches || from.length !== target.length;
    const clock = timer((elapsed) => {
      const done = still ? 1 : Math.min(1, elapsed / milliseconds);
      present.current = target.map((to, i) =>
        done === 1 ? to : from[i] + (to - from[i]) * easeCubicInOut(done),
      );
      setShown(present.current);
      if (done === 1) clock.stop();
    });
    return () => clock.stop();
  }, [target, milliseconds]);
  return shown.length === target.length ? shown : target;
}
