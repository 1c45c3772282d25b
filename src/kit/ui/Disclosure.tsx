import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { classNames } from './class-names';
import styles from './Disclosure.module.css';

interface DisclosureProps {
  summary: ReactNode;
  /** Shown at the end of the summary's line. */
  aside?: ReactNode;
  defaultOpen?: boolean;
  /** A full-width section of a sidebar. */
  section?: boolean;
  children: ReactNode;
}

/** Its children are rendered only while it is open. */
export function Disclosure({ summary, aside, defaultOpen = false, section, children }: DisclosureProps) {
  const [open, setOpen] = useState(defaultOpen);
  return (
    <details
      className={classNames(styles.disclosure, section && styles.section)}
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        <ChevronRight aria-hidden />
        <span>{summary}</span>
        {aside && <span className={styles.aside}>{aside}</span>}
      </summary>
      {open && <div className={styles.body}>{children}</div>}
    </details>
  );
}
