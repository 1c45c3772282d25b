import { useId } from 'react';
import { classNames } from './class-names';
import type { ChoiceProps } from './Field';
import styles from './Field.module.css';

interface SegmentedProps<T extends string> extends Omit<ChoiceProps<T>, 'value'> {
  /** Null where none of the options holds. */
  value: T | null;
}

/** A few choices side by side. They are radio buttons, so the arrow keys move between them. */
export function Segmented<T extends string>(props: SegmentedProps<T>) {
  const { label, hideLabel, hint, value, options, onChange, disabled, small } = props;
  const name = useId();
  return (
    <div className={styles.field}>
      <span id={name} className={hideLabel ? 'visually-hidden' : styles.label}>
        {label}
      </span>
      <div
        role="radiogroup"
        aria-labelledby={name}
        className={classNames(styles.segments, small && styles.small)}
      >
        {options.map((option) => (
          <label key={option.value} className={styles.segment}>
            <input
              type="radio"
              name={name}
              checked={option.value === value}
              disabled={disabled || option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      {hint && <p className={styles.hint}>{hint}</p>}
    </div>
  );
}
