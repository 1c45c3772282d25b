import { useEffect, useEffectEvent, useState } from 'react';
import { classNames, Field, Select } from '../../../kit/ui';
import { isInputError } from '../../../stats/input-error';
import type { FormulaParameter } from '../../../stats/models/core/model';
import { FUNCTIONS } from '../../../stats/models/formula/operations';
import { checkedValue } from '../../../stats/models/models';
import styles from './simulate.module.css';

/** Formulas to start from, for the unit square and times from 0 to 1. */
export const FORMULAS = [
  { label: 'A spot that travels', value: '300 + 2000*exp(-((x - t)^2 + (y - 0.5)^2)/0.05)' },
  { label: 'One map times one curve', value: '600*(2*x)*(1 + 0.8*sin(2*pi*t))' },
  { label: 'A map plus a curve', value: '2500*(x^4 + t^4)' },
  {
    label: 'A brief, small outbreak',
    value: '600 + 25*dnorm(x, 0.7, 0.03)*dnorm(y, 0.3, 0.03)*dnorm(t, 0.55, 0.02)',
  },
  { label: 'A district that opens', value: '500 + 2500*(x > 0.6 & y > 0.6 & t > 0.5)' },
  { label: 'A spreading ring', value: '100 + 2500*exp(-(sqrt((x - 0.5)^2 + (y - 0.5)^2) - t/2)^2/0.005)' },
];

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
