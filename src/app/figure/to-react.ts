import { createElement, type ReactNode } from 'react';
import { colourIn } from '../../figures/colours';
import type { SvgNode } from '../../figures/svg';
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
