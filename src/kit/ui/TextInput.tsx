import { type ComponentProps, useState } from 'react';
import { InputError, isInputError } from '../../stats/input-error';
import { Field, type Labelled } from './Field';

interface InputProps
  extends Labelled,
    Pick<ComponentProps<'input'>, 'placeholder' | 'disabled' | 'inputMode'> {
  unit?: string;
}

interface TextInputProps extends InputProps {
  value: string;
  /** Called on Enter or on leaving the field. An InputError thrown here is shown under it. */
  onChange(text: string): void;
}

export function TextInput({ value, onChange, unit, label, hideLabel, hint, ...rest }: TextInputProps) {
  // A draft is tied to the value it was typed over, so that a change from elsewhere replaces it.
  const [typed, setTyped] = useState<{ over: string; text: string; error?: string } | null>(null);
  const draft = typed?.over === value ? typed : null;
  const commit = () => {
    if (!draft) return;
    try {
      if (draft.text !== value) onChange(draft.text.trim());
      setTyped(null);
    } catch (error) {
      if (!isInputError(error)) throw error;
      setTyped({ ...draft, error: error.message });
    }
  };
  return (
    <Field {...{ label, hideLabel, hint }} aside={unit} error={draft?.error}>
      {(control) => (
        <input
          {...control}
          {...rest}
          autoComplete="off"
          spellCheck={false}
          value={draft?.text ?? value}
          onChange={(event) => setTyped({ over: value, text: event.target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit();
            if (key === 'Escape') setTyped(null);
          }}
        />
      )}
    </Field>
  );
}

interface NumberInputProps extends InputProps {
  value: number | null;
  min?: number;
  max?: number;
  integer?: boolean;
  onChange(value: number): void;
  /** Makes the empty field valid. */
  onClear?(): void;
}

export function NumberInput({
  value,
  min = -Infinity,
  max = Infinity,
  integer,
  onChange,
  onClear,
  ...rest
}: NumberInputProps) {
  const read = (text: string) => {
    if (text === '' && onClear) return onClear();
    const number = text === '' ? NaN : Number(text);
    if (!Number.isFinite(number)) throw new InputError('Type a number, such as 1500 or 0.25.');
    if (integer && !Number.isInteger(number)) throw new InputError('Type a whole number.');
    if (number < min) throw new InputError(`The least is ${min}.`);
    if (number > max) throw new InputError(`The most is ${max}.`);
    onChange(number);
  };
  return <TextInput {...rest} value={value === null ? '' : String(value)} onChange={read} />;
}
