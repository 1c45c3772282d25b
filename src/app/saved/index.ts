import { currentRoute, navigate } from '../../kit/route';
import { useStore } from '../../kit/store';
import { restoreWork, startAutosave } from './autosave';
import { followLink } from './links';
import { keepOffline } from './offline';

export { RecentWork } from './RecentWork';
export { SavedNotices } from './SavedNotices';

/** Long enough for small data to reopen without a flash of the first screen. */
const PATIENCE_MS = 500;

function leaveGallery(): void {
  if (useStore.getState().dataset && currentRoute().path.length === 0) navigate('explore');
}

/** Opens a link's example or else the saved work, and saves from then on. Resolves when it is time to draw. */
export function resume(): Promise<unknown> {
  startAutosave();
  addEventListener('hashchange', followLink);
  if (import.meta.env.PROD) addEventListener('load', keepOffline);
  return Promise.race([
    followLink() ?? restoreWork().then(leaveGallery),
    new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
}
