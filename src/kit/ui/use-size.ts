import { useCallback, useState } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** A ref for an element, and its size in CSS pixels: zero until it is laid out. */
export function useSize(): [ref: (element: Element | null) => () => void, size: Size] {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const ref = useCallback((element: Element | null) => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      setSize((last) => (last.width === width && last.height === height ? last : { width, height }));
    });
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
