import { linkTo } from '../../kit/route';
import { sectionOf, type View } from '../../kit/view';
import { VIEWS } from '../views';
import styles from './shell.module.css';

/** The views of the section, and those under the present one. */
export function Tabs({ current }: { current: View }) {
  const parent = current.under ?? current.path;
  const tabs = VIEWS.filter((view) => sectionOf(view) === sectionOf(current) && !view.under);
  const deeper = VIEWS.filter((view) => (view.under ?? view.path) === parent);
  return (
    <>
      {tabs.length > 1 && (
        <nav className={styles.tabs} aria-label="Views">
          {tabs.map(({ path, label }) => (
            <a key={path} href={linkTo(path)} aria-current={path === parent ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
      )}
      {deeper.length > 1 && (
        <nav className={styles.deeper} aria-label={deeper[0].label}>
          {deeper.map((view) => (
            <a key={view.path} href={linkTo(view.path)} aria-current={view === current ? 'page' : undefined}>
              {view.ownLabel ?? view.label}
            </a>
          ))}
        </nav>
      )}
    </>
  );
}
