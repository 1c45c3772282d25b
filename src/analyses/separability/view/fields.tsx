import type { ReactNode } from 'react';
import { useStore } from '../../../kit/store';
import { NumberInput, Select, TextInput } from '../../../kit/ui';
import type { Settings } from '../methods/settings';
import { changeSettings } from './settings';

type KeysOf<Value> = { [Key in keyof Settings]: Settings[Key] extends Value ? Key : never }[keyof Settings];

interface ChoiceProps<Key extends KeysOf<string>> {
  setting: Key;
  label: string;
  names: Record<Settings[Key], string>;
  hint?: ReactNode;
}

export function ChoiceSetting<Key extends KeysOf<string>>({ setting, names, ...labels }: ChoiceProps<Key>) {
  const value = useStore((state): string => state.settings[setting]);
  const options = Object.entries<string>(names).map(([value, label]) => ({ value, label }));
  return (
    <Select
      {...labels}
      {...{ value, options }}
      onChange={(chosen) => changeSettings({ [setting]: chosen })}
    />
  );
}

export function NumberSetting({ setting, label }: { setting: KeysOf<number>; label: string }) {
  const value = useStore((state) => state.settings[setting]);
  return <NumberInput {...{ label, value }} onChange={(typed) => changeSettings({ [setting]: typed })} />;
}

/** Three sizes typed as "50 × 50 × 10", or left empty to be chosen from the data. */
export function SizesSetting({
  setting,
  label,
  automatic,
}: {
  setting: 'grid' | 'cells';
  label: string;
  automatic?: number[];
}) {
  const value = useStore((state) => state.settings[setting]);
  return (
    <TextInput
      label={label}
      unit="x × y × time"
      value={value?.join(' × ') ?? ''}
      placeholder={automatic && !value ? `Automatic: ${automatic.join(' × ')}` : 'Automatic'}
      onChange={(text) =>
        changeSettings({
          [setting]: text ? text.split(/[\s,x×*]+/i).map((size) => Number(size) || size) : null,
        })
      }
    />
  );
}
