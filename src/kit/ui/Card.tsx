import { Maximize2, Minimize2 } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { IconButton } from './Button';
import styles from './Card.module.css';
import { classNames } from './class-names';
import { useBackCloses } from './use-back';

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
  const [filling, setFilling] = useState(false);
  const card = useRef<HTMLElement>(null);
  useBackCloses(filling, () => setFilling(false));
  useEffect(() => {
    if (!filling) return;
    const inDialog = ({ target }: Event) => target instanceof Element && target.closest('dialog');
    const onKey = (event: KeyboardEvent) => event.key === 'Escape' && !inDialog(event) && setFilling(false);
    // The keyboard must not wander over what the card hides.
    const onFocus = (event: FocusEvent) =>
      !card.current?.contains(event.target as Node) && !inDialog(event) && setFilling(false);
    addEventListener('keydown', onKey);
    addEventListener('focusin', onFocus);
    return () => {
      removeEventListener('keydown', onKey);
      removeEventListener('focusin', onFocus);
    };
  }, [filling]);
  return (
    <section
      ref={card}
      className={classNames(styles.card, className, filling && styles.filling)}
      aria-labelledby={title ? titleId : undefined}
    >
      {title && (
        <div className={styles.head}>
          <div className={styles.titles}>
            <h2 id={titleId}>{title}</h2>
            {subtitle && <p>{subtitle}</p>}
          </div>
          <div className={styles.actions}>
            {actions}
            <IconButton
              small
              icon={filling ? Minimize2 : Maximize2}
              label={filling ? 'Back to the page' : 'Fill the window'}
              aria-describedby={titleId}
              onClick={() => setFilling(!filling)}
            />
          </div>
        </div>
      )}
      <div className={classNames(styles.body, flush && styles.flush)}>{children}</div>
    </section>
  );
}
