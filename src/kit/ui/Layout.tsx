import type { ReactNode } from 'react';
import { classNames } from './class-names';
import styles from './Layout.module.css';

interface Children {
  children: ReactNode;
}

/** Children one under another. */
export function Stack({ children }: Children) {
  return <div className={styles.stack}>{children}</div>;
}

/** Children side by side, wrapping; `equal` gives each the same width, as for a pair of fields. */
export function Row({ equal, children }: Children & { equal?: boolean }) {
  return <div className={equal ? styles.equal : styles.row}>{children}</div>;
}

/** As many columns as fit, each at least `min` wide. */
export function Columns({ min = '22rem', children }: Children & { min?: string }) {
  return (
    <div
      className={styles.columns}
      style={{ gridTemplateColumns: `repeat(auto-fit, minmax(min(${min}, 100%), 1fr))` }}
    >
      {children}
    </div>
  );
}

/** The padded column in which a view puts its cards; `narrow` suits reading. */
export function Page({ narrow, children }: Children & { narrow?: boolean }) {
  return <div className={classNames(styles.page, narrow && styles.narrow)}>{children}</div>;
}

interface SidebarLayoutProps extends Children {
  /** Names the sidebar for screen readers. */
  label: string;
  /** Usually `<Disclosure section>` elements. */
  sidebar: ReactNode;
  hideSidebar?: boolean;
}

/** Controls on the left, which stay in view while the content scrolls. */
export function SidebarLayout({ label, sidebar, hideSidebar, children }: SidebarLayoutProps) {
  return (
    <div className={styles.split}>
      <aside className={styles.sidebar} aria-label={label} hidden={hideSidebar}>
        {sidebar}
      </aside>
      <div className={styles.content}>{children}</div>
    </div>
  );
}
