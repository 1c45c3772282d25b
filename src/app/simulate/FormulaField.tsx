import { useEffect, useEffectEvent, useState } from 'react';
import { isInputError } from '../../stats/input-error';
import type { FormulaParameter } from '../../stats/models/core/model';
import { FUNCTIONS } from '../../stats/models/formula/operations';
import { checkedValue } from '../../stats/models/models';
import { classNames, Field, Select } from '../ui';
import { FORMULAS } from './formulas';
import styles from './simulate.module.css';

/** A formula is half written for most of the time that it is typed. */
const PAUSE_MS = 600;
const OWN = 'own';

interface Props {
  parameter: FormulaParameter;
  value: string;
  onChange(formula: string): void;
}

/** A formula to pick or to type. One that cannot be read stays in the field, with the reason. */
export function FormulaField({ parameter, value, onChange }: Props) {
  const [typed, setTyped] = useState<{ over: string; text: string; error?: string }>();
  const draft = typed?.over === value ? typed : undefined;
  const commit = () => {
    if (!draft) return;
    try {
      const formula = String(checkedValue(parameter, draft.text));
      if (formula !== value) onChange(formula);
      setTyped({ over: formula, text: draft.text });
    } catch (error) {
      if (!isInputError(error)) throw error;
      setTyped({ ...draft, error: error.message });
    }
  };
  const onPause = useEffectEvent(commit);
  useEffect(() => {
    const timer = setTimeout(onPause, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft?.text]);

  const choices = parameter.default ? FORMULAS : [{ label: 'None', value: '' }, ...FORMULAS];
  const known = choices.some((choice) => choice.value === value);
  const pick = (formula: string) => {
    setTyped(undefined);
    onChange(formula);
  };
  return (
    <>
      <Select
        label="Start from"
        value={known ? value : OWN}
        options={known ? choices : [...choices, { label: 'Your own', value: OWN }]}
        onChange={pick}
      />
      <Field
        label={parameter.label}
        hint={`${parameter.help} Use x, y and t, which run from 0 to 1; + - * / ^ %; conditions such as (t > 0.5); pi; and ${Object.keys(FUNCTIONS).join(', ')}.`}
        error={draft?.error}
      >
        {(control) => (
          <textarea
            {...control}
            className={classNames(control.className, styles.formula)}
            rows={3}
            spellCheck={false}
            autoCapitalize="off"
            autoComplete="off"
            value={draft?.text ?? value}
            onChange={(event) => setTyped({ over: value, text: event.target.value })}
            onBlur={commit}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              commit();
            }}
          />
        )}
      </Field>
    </>
  );
}
