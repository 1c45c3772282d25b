import { lazy, Suspense, useEffect } from 'react';
import { useRoute } from '../../kit/route';
import { ErrorBoundary } from '../../kit/ui';
import { sectionOf, type View } from '../../kit/view';
import { SavedNotices } from '../saved';
import { VIEWS } from '../views';
import { DropTarget } from './DropTarget';
import { ExploreFrame } from './ExploreFrame';
import { Header } from './Header';
import { Opening } from './Opening';
import styles from './shell.module.css';
import { Tabs } from './Tabs';

const COMPONENTS = new Map(VIEWS.map((view) => [view, lazy(view.load)]));

/** The view with the longest path that the address begins with, or else the first. */
function viewAt(path: string[]): View {
  const at = (depth: number) => VIEWS.find((view) => view.path === path.slice(0, depth).join('/'));
  return at(2) ?? at(1) ?? VIEWS[0];
}

export function App() {
  const view = viewAt(useRoute().path);
  const section = sectionOf(view);
  const Component = COMPONENTS.get(view);
  useEffect(() => {
    document.title = view === VIEWS[0] ? 'Sepscope' : `${view.label} · Sepscope`;
    scrollTo(0, 0);
  }, [view]);

  const tabs = <Tabs current={view} />;
  const content = (
    <ErrorBoundary key={view.path}>
      <h1 className="visually-hidden">{view.label}</h1>
      <Suspense>{Component && <Component />}</Suspense>
    </ErrorBoundary>
  );
  return (
    <div className={styles.app}>
      <Header section={section} />
      <main className={styles.main}>
        {section === 'explore' ? (
          <ExploreFrame view={view} tabs={tabs}>
            {content}
          </ExploreFrame>
        ) : (
          <>
            <div className={styles.bar}>{tabs}</div>
            {content}
          </>
        )}
        <Opening />
        <SavedNotices />
        <DropTarget />
      </main>
    </div>
  );
}
