import { create } from 'zustand';

/** True once a newer version of the site than the running one has been stored. */
export const useUpdateReady = create<boolean>(() => false);

/** Whether the page that the host now serves runs another script than this one. */
async function isOutdated(): Promise<boolean> {
  const script = document.querySelector('script[type=module]')?.getAttribute('src');
  return !!script && !(await (await fetch('./')).text()).includes(script);
}

/** Keeps a copy of the site for use offline. Where the browser refuses, the app still works online. */
export async function keepOffline(): Promise<void> {
  try {
    navigator.serviceWorker.addEventListener('controllerchange', async () => {
      useUpdateReady.setState(await isOutdated().catch(() => false), true);
    });
    const registration = await navigator.serviceWorker.register('./offline.js');
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) registration?.update().catch(() => {});
    });
  } catch {
    // Service workers need HTTPS or loopback, and private windows may have none.
  }
}
