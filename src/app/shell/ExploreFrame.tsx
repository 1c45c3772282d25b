import { PanelLeftClose, PanelLeftOpen } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { navigate, useRoute } from '../../kit/route';
import { useStore } from '../../kit/store';
import { openingPath } from '../../kit/store/open';
import { Button, ErrorBoundary, SidebarLayout } from '../../kit/ui';
import type { View } from '../../kit/view';
import { CheckNotice } from '../data/CheckNotice';
import { ReadingNotice } from '../data/ReadingNotice';
import { VIEWS } from '../views';
import styles from './shell.module.css';
import { Welcome } from './Welcome';

const DataPanel = lazy(() => import('../data/DataPanel').then((module) => ({ default: module.DataPanel })));
const PANELS = new Map(VIEWS.map((view) => [view, view.panels && lazy(view.panels.load)]));

/** Below this the settings fold away, so that the figures get the room. */
const ROOMY = '(min-width: 64rem)';

function onRoomChange(listener: () => void): () => void {
  const roomy = matchMedia(ROOMY);
  roomy.addEventListener('change', listener);
  return () => roomy.removeEventListener('change', listener);
}

export function ExploreFrame({ view, tabs, children }: { view: View; tabs: ReactNode; children: ReactNode }) {
  const open = useStore((state) => state.dataset !== null);
  const { path } = useRoute();
  const roomy = useSyncExternalStore(onRoomChange, () => matchMedia(ROOMY).matches);
  const usuallyFolded = !(roomy && view.panels?.atHand);
  const [{ folded, against }, choose] = useState({ folded: usuallyFolded, against: usuallyFolded });
  // The user's choice lasts until the view or the room calls for the other default.
  if (against !== usuallyFolded) choose({ folded: usuallyFolded, against: usuallyFolded });
  const toggle = useRef<HTMLButtonElement>(null);
  const unnamed = open && path.length === 1;
  useEffect(() => {
    if (unnamed) navigate(openingPath(useStore.getState()), { replace: true });
  }, [unnamed]);
  if (!open || path.length === 0) return <Welcome />;
  if (unnamed) return null;
  const Panels = PANELS.get(view);
  const sidebar = (
    <ErrorBoundary>
      <Button variant="primary" className={styles.skip} onClick={() => toggle.current?.focus()}>
        Skip the settings
      </Button>
      <Suspense>
        <DataPanel />
        {Panels && <Panels />}
      </Suspense>
    </ErrorBoundary>
  );
  return (
    <SidebarLayout label="Data and settings" sidebar={!folded && sidebar} hideSidebar={folded}>
      <div className={styles.bar}>
        <Button
          ref={toggle}
          small
          variant="quiet"
          icon={folded ? PanelLeftOpen : PanelLeftClose}
          aria-label="Data and settings"
          title="Data and settings"
          aria-expanded={!folded}
          onClick={() => choose({ folded: !folded, against: usuallyFolded })}
        >
          {folded && 'Data and settings'}
        </Button>
        {tabs}
        {folded && (
          <div className={styles.dataNotice}>
            <CheckNotice linked />
          </div>
        )}
      </div>
      <ReadingNotice named={!!view.namesReading} />
      {children}
    </SidebarLayout>
  );
}
