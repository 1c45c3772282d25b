import { useSyncExternalStore } from 'react';
import { loadedWorld, onWorldLoaded } from '../../figures/backdrop/load';

/** Changes when the atlas has come, so that maps are drawn again. */
export const useWorld = () => useSyncExternalStore(onWorldLoaded, loadedWorld);
