import { type ReactNode, useId } from 'react';
import styles from './Card.module.css';
import { classNames } from './class-names';

interface CardProps {
  title?: ReactNode;
  /** A quieter line beside the title. */
  subtitle?: ReactNode;
  /** Controls at the end of the title's line. */
  actions?: ReactNode;
  /** Lets the content reach the card's edges. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, subtitle, actions, flush, className, children }: CardProps) {
  const titleId = useId();
  return (
    <section className={classNames(styles.card, className)} aria-labelledby={title ? titleId : undefined}>
      {title && (
        <div className={styles.head}>
          <div className={styles.titles}>
            <h2 id={titleId}>{title}</h2>
            {subtitle && <p>{subtitle}</p>}
          </div>
          {actions && <div className={styles.actions}>{actions}</div>}
        </div>
      )}
      <div className={classNames(styles.body, flush && styles.flush)}>{children}</div>
    </section>
  );
}
