import { create } from 'zustand';
import { NumberInput, Segmented, Select } from '../../../app/ui';
import { ESTIMATORS, type IntensityOptions, parseIntensityOptions } from '../options';
import { ESTIMATOR_NAMES } from '../wording';
import styles from './Intensity.module.css';

interface Choices extends Pick<IntensityOptions, 'estimator' | 'groups' | 'trim'> {
  /** Whether an adaptive estimate starts from its own rules, and not from the bandwidths of the settings. */
  ownRules: boolean;
}

export const useChoices = create<Choices>(() => ({ ...parseIntensityOptions(), ownRules: true }));

const ABOUT: Record<Choices['estimator'], string> = {
  fixed: 'Every event is smoothed alike, as in the tests. The settings choose the bandwidths and the grid.',
  partition:
    'Narrow kernels where events crowd, wide ones where they are sparse. Events of similar bandwidth share one, which is faster. The tests still use fixed bandwidths.',
  direct:
    'Narrow kernels where events crowd, wide ones where they are sparse. Each event keeps its own bandwidths. The tests still use fixed bandwidths.',
};

const SOURCES = [
  { value: 'own', label: 'Oversmoothing and Silverman' },
  { value: 'settings', label: 'As in the settings' },
];

/** Throws an InputError, which the field shows, where a value is out of range. */
function change(patch: Pick<Choices, 'groups'> | Pick<Choices, 'trim'>): void {
  parseIntensityOptions({ estimator: 'partition', ...patch });
  useChoices.setState(patch);
}

/** `used` is the numbers of groups in the present estimate. */
export function Controls({ used }: { used?: [number, number] }) {
  const { estimator, groups, trim, ownRules } = useChoices();
  const counts = groups ?? used;
  return (
    <>
      <div className={styles.controls}>
        <Segmented
          label="Estimator"
          value={estimator}
          options={ESTIMATORS.map((value) => ({ value, label: ESTIMATOR_NAMES[value] }))}
          onChange={(chosen) => useChoices.setState({ estimator: chosen })}
        />
        {estimator !== 'fixed' && (
          <>
            <Select
              label="Global bandwidths"
              value={ownRules ? 'own' : 'settings'}
              options={SOURCES}
              onChange={(source) => useChoices.setState({ ownRules: source === 'own' })}
            />
            <div className={styles.number}>
              <NumberInput
                label="Trim"
                unit="× global"
                value={trim}
                onChange={(value) => change({ trim: value })}
              />
            </div>
          </>
        )}
        {estimator === 'partition' &&
          ['Space groups', 'Time groups'].map((label, axis) => (
            <div key={label} className={styles.number}>
              <NumberInput
                label={label}
                value={counts?.[axis] ?? null}
                onChange={(value) =>
                  change({ groups: axis === 0 ? [value, counts?.[1] ?? 1] : [counts?.[0] ?? 1, value] })
                }
                onClear={() => change({ groups: null })}
              />
            </div>
          ))}
      </div>
      <p className={styles.about}>{ABOUT[estimator]}</p>
    </>
  );
}
