import type { ReactNode } from 'react';
import { useStore } from '../store';
import { SidebarLayout } from '../ui';
import styles from './shell.module.css';

export function ExploreFrame({ tabs, children }: { tabs: ReactNode; children: ReactNode }) {
  const open = useStore((state) => state.dataset !== null);
  if (!open) return null;
  return (
    <SidebarLayout label="Data and settings" sidebar={null}>
      <div className={styles.bar}>{tabs}</div>
      {children}
    </SidebarLayout>
  );
}
