import { useEffect, useRef } from 'react';

// An overlay adds one entry to the history, at the same address. Closing it by other means leaves that entry,
// because going back at that moment would race any navigation that follows; Back then steps over it.

const open: { current(): void }[] = [];
let address = '';
let onOverlayEntry = false;

function mark(): void {
  if (!history.state?.overlay) history.pushState({ overlay: true }, '');
  [address, onOverlayEntry] = [location.href, true];
}

addEventListener('popstate', () => {
  const leftOverlayEntry = onOverlayEntry && address === location.href && !history.state?.overlay;
  [address, onOverlayEntry] = [location.href, !!history.state?.overlay];
  if (!leftOverlayEntry) return;
  if (open.length === 0) return history.back();
  open[open.length - 1].current();
  if (open.length > 1) mark();
});

/** While `shown`, the browser's Back calls `close` and stays on the page. */
export function useBackCloses(shown: boolean, close: () => void): void {
  const latest = useRef(close);
  latest.current = close;
  useEffect(() => {
    if (!shown) return;
    open.push(latest);
    mark();
    return () => void open.splice(open.indexOf(latest), 1);
  }, [shown]);
}
