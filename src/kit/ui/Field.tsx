import { type ComponentProps, type ReactNode, useId } from 'react';
import { classNames } from './class-names';
import styles from './Field.module.css';

export interface Labelled {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
}

interface ControlProps {
  id: string;
  className: string;
  'aria-describedby'?: string;
  'aria-invalid'?: true;
}

interface FieldProps extends Labelled {
  error?: string | null;
  /** Shown at the end of the label's line: a unit or the present value. */
  aside?: ReactNode;
  /** Spread the argument on the control. */
  children(control: ControlProps): ReactNode;
}

/** A label above any control, with a hint or an error below. */
export function Field({ label, hideLabel, hint, error, aside, children }: FieldProps) {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className={styles.field}>
      <div className={hideLabel ? 'visually-hidden' : styles.label}>
        <label htmlFor={id}>{label}</label>
        {aside && <span className={styles.aside}>{aside}</span>}
      </div>
      {children({
        id,
        className: styles.control,
        'aria-describedby': noteId,
        'aria-invalid': error ? true : undefined,
      })}
      {noteId && (
        <p
          id={noteId}
          className={classNames(styles.hint, error && styles.error)}
          role={error ? 'alert' : undefined}
        >
          {error || hint}
        </p>
      )}
    </div>
  );
}

export interface Option<T extends string> {
  value: T;
  label: string;
  disabled?: boolean;
}

export interface ChoiceProps<T extends string> extends Labelled {
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
  disabled?: boolean;
  small?: boolean;
}

export function Select<T extends string>({
  value,
  options,
  onChange,
  disabled,
  small,
  ...labels
}: ChoiceProps<T>) {
  return (
    <Field {...labels}>
      {(control) => (
        <select
          {...control}
          className={classNames(control.className, small && styles.compact)}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(event.target.value as T)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Pick<ComponentProps<'input'>, 'checked' | 'disabled'> {
  label: ReactNode;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, onChange, ...rest }: CheckboxProps) {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}

interface SliderProps extends Labelled {
  value: number;
  min: number;
  max: number;
  step?: number;
  disabled?: boolean;
  format?(value: number): string;
  onChange(value: number): void;
}

export function Slider({
  value,
  min,
  max,
  step = 1,
  disabled,
  format = String,
  onChange,
  ...labels
}: SliderProps) {
  return (
    <Field {...labels} aside={format(value)}>
      {(control) => (
        <input
          {...control}
          {...{ value, min, max, step, disabled }}
          type="range"
          className={styles.slider}
          aria-valuetext={format(value)}
          onChange={(event) => onChange(event.target.valueAsNumber)}
        />
      )}
    </Field>
  );
}
