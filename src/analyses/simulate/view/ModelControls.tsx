import { Disclosure, Select, Slider } from '../../../kit/ui';
import type { Model, Parameter, Values } from '../../../stats/models/core/model';
import { activeParameters, MODELS } from '../../../stats/models/models';
import { FormulaField } from './FormulaField';

const SHOWN_AT_FIRST = 3;

export function parameterLabel(parameter: Parameter): string {
  return 'symbol' in parameter ? `${parameter.label} (${parameter.symbol})` : parameter.label;
}

export function ModelSelect({ model, onChange }: { model: Model; onChange(name: string): void }) {
  const options = MODELS.map(({ name, label, mark }) => ({
    value: name,
    label: mark ? `Marks: ${label}` : label,
  }));
  return (
    <Select label="Model" hint={model.summary} value={model.name} options={options} onChange={onChange} />
  );
}

/** Drops the values that a formula has taken the place of. */
export function withoutIdle(model: Model, values: Values): Values {
  const active = activeParameters(model, values).map(({ name }) => name);
  return Object.fromEntries(
    Object.entries(values).filter(([name, value]) => active.includes(name) && value !== ''),
  );
}

interface ControlsProps {
  parameters: Parameter[];
  /** Those that are left out show their defaults. */
  values: Values;
  onChange(values: Values): void;
}

export function ParameterControls({ parameters, values, onChange }: ControlsProps) {
  const controls = parameters.map((parameter) => {
    const { name, help } = parameter;
    const value = values[name] ?? parameter.default;
    const shared = {
      label: parameterLabel(parameter),
      hint: help,
      onChange: (next: number | string) => onChange({ ...values, [name]: next }),
    };
    if ('formula' in parameter)
      return (
        <FormulaField key={name} parameter={parameter} value={String(value)} onChange={shared.onChange} />
      );
    if ('choices' in parameter) {
      return <Select key={name} {...shared} value={String(value)} options={parameter.choices} />;
    }
    const [min, max] = parameter.slider ?? parameter.range;
    return <Slider key={name} {...shared} value={Number(value)} min={min} max={max} step={parameter.step} />;
  });
  const others = controls.filter(({ type }) => type !== FormulaField);
  const formula = controls.find(({ type }) => type === FormulaField);
  if (others.length === 0) return formula;
  const shown = others.length > SHOWN_AT_FIRST + 1 ? SHOWN_AT_FIRST : others.length;
  return (
    <>
      {others.slice(0, shown)}
      {others.length > shown && <Disclosure summary="More parameters">{others.slice(shown)}</Disclosure>}
      {formula && (
        <Disclosure summary="Your own rate" defaultOpen={!!values.formula}>
          {formula}
        </Disclosure>
      )}
    </>
  );
}
