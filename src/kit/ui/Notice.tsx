import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './Button';
import { classNames } from './class-names';
import styles from './Notice.module.css';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  title?: string;
  /** Buttons after the text. */
  actions?: ReactNode;
  onDismiss?(): void;
  children: ReactNode;
}

export function Notice({ tone = 'info', title, actions, onDismiss, children }: NoticeProps) {
  const Icon = ICONS[tone];
  return (
    <div className={classNames(styles.notice, styles[tone])} role={tone === 'error' ? 'alert' : 'note'}>
      <Icon aria-hidden />
      <div className={styles.text}>
        {title && <strong>{title} </strong>}
        {children}
      </div>
      {actions}
      {onDismiss && <IconButton small icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
