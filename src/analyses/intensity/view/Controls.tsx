import { changeSaved, useStore } from '../../../kit/store';
import { NumberInput, Segmented, Select } from '../../../kit/ui';
import { ESTIMATORS } from '../options';
import type { IntensityChoices } from '../settings';
import { ESTIMATOR_NAMES } from '../wording';
import styles from './Intensity.module.css';

const ABOUT: Record<IntensityChoices['estimator'], string> = {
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

const change = (patch: Partial<IntensityChoices>) => changeSaved('intensity', patch);

/** `used` is the numbers of groups in the present estimate. */
export function Controls({ used }: { used?: [number, number] }) {
  const { estimator, groups, trim, ownSpaceRule, ownTimeRule } = useStore((state) => state.intensity);
  const counts = groups ?? used;
  return (
    <>
      <div className={styles.controls}>
        <Segmented
          label="Estimator"
          value={estimator}
          options={ESTIMATORS.map((value) => ({ value, label: ESTIMATOR_NAMES[value] }))}
          onChange={(chosen) => change({ estimator: chosen })}
        />
        {estimator !== 'fixed' && (
          <>
            <Select
              label="Global bandwidths"
              value={ownSpaceRule && ownTimeRule ? 'own' : 'settings'}
              options={SOURCES}
              onChange={(source) => change({ ownSpaceRule: source === 'own', ownTimeRule: source === 'own' })}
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
