import { createElement, type ReactNode, useSyncExternalStore } from 'react';
import { loadedWorld, onWorldLoaded } from '../../figures/backdrop/load';
import { colourIn } from '../../figures/drawing/colours';
import type { SvgNode } from '../../figures/drawing/svg';
import type { Theme } from '../theme';

export function toReact(node: SvgNode | string, theme: Theme): ReactNode {
  if (typeof node === 'string') return node;
  const props = Object.entries(node.attributes).map(([name, value]) => [
    name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
    typeof value === 'string' ? colourIn(theme, value) : value,
  ]);
  return createElement(
    node.tag,
    Object.fromEntries(props),
    ...node.children.map((child) => toReact(child, theme)),
  );
}

/** Changes when the atlas has come, so that maps are drawn again. */
export const useWorld = () => useSyncExternalStore(onWorldLoaded, loadedWorld);
