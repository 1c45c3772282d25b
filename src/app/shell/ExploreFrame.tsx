import { PanelLeftClose, PanelLeftOpen } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { CheckNotice } from '../data/CheckNotice';
import { useStore } from '../store';
import { Button, ErrorBoundary, SidebarLayout } from '../ui';
import styles from './shell.module.css';
import { Welcome } from './Welcome';

const Sidebar = lazy(() => import('../sidebar/Sidebar'));

/** Below this the settings fold away, so that the figures get the room. */
const ROOMY = '(min-width: 64rem)';

export function ExploreFrame({ tabs, children }: { tabs: ReactNode; children: ReactNode }) {
  const open = useStore((state) => state.dataset !== null);
  const [folded, setFolded] = useState(() => !matchMedia(ROOMY).matches);
  const toggle = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const roomy = matchMedia(ROOMY);
    const follow = () => setFolded(!roomy.matches);
    roomy.addEventListener('change', follow);
    return () => roomy.removeEventListener('change', follow);
  }, []);
  if (!open) return <Welcome />;
  const sidebar = (
    <ErrorBoundary>
      <Button variant="primary" className={styles.skip} onClick={() => toggle.current?.focus()}>
        Skip the settings
      </Button>
      <Suspense>
        <Sidebar />
      </Suspense>
    </ErrorBoundary>
  );
  return (
    <SidebarLayout label="Data and settings" sidebar={sidebar} hideSidebar={folded}>
      <div className={styles.bar}>
        <Button
          ref={toggle}
          small
          variant="quiet"
          icon={folded ? PanelLeftOpen : PanelLeftClose}
          aria-label="Data and settings"
          title="Data and settings"
          aria-expanded={!folded}
          onClick={() => setFolded(!folded)}
        >
          {folded && 'Data and settings'}
        </Button>
        {tabs}
      </div>
      {folded && (
        <div className={styles.dataNotice}>
          <CheckNotice linked />
        </div>
      )}
      {children}
    </SidebarLayout>
  );
}
