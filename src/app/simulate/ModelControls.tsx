import type { Model, Parameter, Values } from '../../stats/models/model';
import { MODELS } from '../../stats/models/models';
import { Disclosure, Select, Slider } from '../ui';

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
    if ('choices' in parameter) {
      return <Select key={name} {...shared} value={String(value)} options={parameter.choices} />;
    }
    const [min, max] = parameter.slider ?? parameter.range;
    return <Slider key={name} {...shared} value={Number(value)} min={min} max={max} step={parameter.step} />;
  });
  if (controls.length <= SHOWN_AT_FIRST + 1) return controls;
  return (
    <>
      {controls.slice(0, SHOWN_AT_FIRST)}
      <Disclosure summary="More parameters">{controls.slice(SHOWN_AT_FIRST)}</Disclosure>
    </>
  );
}
