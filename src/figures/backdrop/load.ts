// Figures are drawn at once, so they use the atlas if it has come, and those on a page are told when it does.
import type { Frame } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';

export type World = typeof import('./world');

let world: World | undefined;
const listeners = new Set<() => void>();

export const loadedWorld = () => world;

export function onWorldLoaded(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Await it before drawing maps for a file. Where the atlas cannot be fetched, they are drawn without. */
export async function prepareBackdrop(frame: Frame): Promise<void> {
  if (world || !isOnEarth(frame)) return;
  world = await import('./world').catch(() => undefined);
  if (world) for (const listener of listeners) listener();
}
