import { lengthUnit, timeUnit } from '../../../formats/frame';
import { useDataset, useStore } from '../../../kit/store';
import { Disclosure, NumberInput, Segmented, Select } from '../../../kit/ui';
import { SPACE_RULES, TIME_RULES } from '../../surface/settings';
import type { Settings } from '../methods/settings';
import { RULE_NAMES } from '../methods/wording';
import styles from './panels.module.css';
import { changeSettings, useSurface } from './settings';

type Rules = Pick<Settings, 'bandwidthSpace' | 'bandwidthTime'>;

const PRESETS: { value: string; label: string; rules: Rules }[] = [
  { value: 'broad', label: 'Broad', rules: { bandwidthSpace: 'median', bandwidthTime: 'median' } },
  { value: 'medium', label: 'Medium', rules: { bandwidthSpace: 'oversmooth', bandwidthTime: 'silverman' } },
  { value: 'fine', label: 'Fine', rules: { bandwidthSpace: 'diggle', bandwidthTime: 'sj' } },
];

const AXES = {
  space: { key: 'bandwidthSpace', label: 'Space', rules: SPACE_RULES, unitOf: lengthUnit },
  time: { key: 'bandwidthTime', label: 'Time', rules: TIME_RULES, unitOf: timeUnit },
} as const;

/** A rule, and the bandwidth that it gave; typing over that replaces the rule. */
function BandwidthFields({ axis }: { axis: keyof typeof AXES }) {
  const { key, label, rules, unitOf } = AXES[axis];
  const { frame } = useDataset();
  const given = useStore((state) => state.settings[key]);
  const resolved = useSurface()?.bandwidth[axis];
  const typed = typeof given === 'number';
  const shown = typed ? given : resolved === undefined ? null : Number(resolved.toPrecision(4));
  const options = [
    ...rules.map((value) => ({ value, label: RULE_NAMES[value] })),
    { value: 'typed', label: 'Typed value', disabled: shown === null },
  ];
  return (
    <div className={styles.bandwidth}>
      <Select
        label={`${label} rule`}
        value={typed ? 'typed' : given}
        options={options}
        onChange={(rule) => changeSettings({ [key]: rule === 'typed' ? shown : rule })}
      />
      <NumberInput
        label={label}
        unit={unitOf(frame)}
        value={shown}
        onChange={(value) => changeSettings({ [key]: value })}
      />
    </div>
  );
}

export function SmoothingPanel() {
  const { bandwidthSpace, bandwidthTime } = useStore((state) => state.settings);
  const preset = PRESETS.find(
    ({ rules }) => rules.bandwidthSpace === bandwidthSpace && rules.bandwidthTime === bandwidthTime,
  );
  return (
    <Disclosure section defaultOpen summary="Smoothing">
      <Segmented
        hideLabel
        label="Smoothing preset"
        options={PRESETS}
        value={preset?.value ?? null}
        onChange={(chosen) => changeSettings(PRESETS.find(({ value }) => value === chosen)?.rules ?? {})}
        hint="Finer maps find short, local bursts better, and raise more false alarms on clustered events."
      />
      <BandwidthFields axis="space" />
      <BandwidthFields axis="time" />
    </Disclosure>
  );
}
