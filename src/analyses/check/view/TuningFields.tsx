import { RotateCcw } from 'lucide-react';
import { lengthUnit, timeUnit } from '../../../formats/frame';
import { useDataset, useStore } from '../../../kit/store';
import { Button, Columns, NumberInput, Row, Segmented, Stack } from '../../../kit/ui';
import type { Reach } from '../../../stats/clustering/pairs';
import type { Tuning } from '../../separability/methods/reconstruction-tuning';
import { K_INTENSITIES, parseSettings, TUNING_SETTINGS } from '../../separability/methods/settings';
import { changeSettings } from '../../separability/view/settings';
import styles from './check.module.css';

const TERMS = ['K', 'neighbours', 'the intensity'];
const INTENSITY_NAMES = { separable: 'Separable', joint: 'Joint' };
const short = (value: number) => Number(value.toPrecision(3));

interface ReachFieldsProps {
  setting: 'kRange' | 'dRange' | 'marginBandwidth';
  label: string;
  automatic: Reach | undefined;
}

function ReachFields({ setting, label, automatic }: ReachFieldsProps) {
  const { frame } = useDataset();
  const given = useStore((state) => state.settings[setting]);
  const shown = given ?? (automatic && [short(automatic.space), short(automatic.time)]);
  return (
    <Row equal>
      {['space', 'time'].map((axis, i) => (
        <NumberInput
          key={axis}
          label={`${label} in ${axis}`}
          unit={i === 0 ? lengthUnit(frame) : timeUnit(frame)}
          value={shown?.[i] ?? null}
          onChange={(value) => changeSettings({ [setting]: (shown ?? [value, value]).with(i, value) })}
          onClear={() => changeSettings({ [setting]: null })}
        />
      ))}
    </Row>
  );
}

function resetTuning(): void {
  const defaults = parseSettings();
  changeSettings(Object.fromEntries(TUNING_SETTINGS.map((setting) => [setting, defaults[setting]])));
}

/** `automatic` holds the values in use, which the data chose where the user did not. */
export function TuningFields({ automatic }: { automatic: Tuning | undefined }) {
  const { kIntensity, neighbours, energyWeights, iterations, rejections } = useStore(
    (state) => state.settings,
  );
  return (
    <Stack>
      <p className={styles.note}>
        Ranges and bandwidths are set from the data until you type one; clear a field to go back. Weights
        multiply ones under which the three terms of the energy end alike.
      </p>
      <Columns min="26rem">
        <ReachFields setting="kRange" label="Range of K" automatic={automatic?.kReach} />
        <ReachFields setting="dRange" label="Neighbour range" automatic={automatic?.dReach} />
        <ReachFields setting="marginBandwidth" label="Margin bandwidth" automatic={automatic?.bandwidth} />
        <Row equal>
          <NumberInput
            label="Most proposals"
            value={iterations ?? automatic?.iterations ?? null}
            onChange={(value) => changeSettings({ iterations: value })}
            onClear={() => changeSettings({ iterations: null })}
          />
          <NumberInput
            label="Refusals in a row"
            value={rejections}
            onChange={(value) => changeSettings({ rejections: value })}
          />
        </Row>
      </Columns>
      <Columns min="9rem">
        <NumberInput
          label="Neighbours"
          value={neighbours}
          onChange={(value) => changeSettings({ neighbours: value })}
        />
        {TERMS.map((term, i) => (
          <NumberInput
            key={term}
            label={`Weight of ${term}`}
            value={energyWeights[i]}
            onChange={(value) =>
              changeSettings({ energyWeights: energyWeights.with(i, value) as typeof energyWeights })
            }
          />
        ))}
      </Columns>
      <Segmented
        label="Intensity in the data's K"
        hint="The joint estimate is the paper's. It counts less as clustering, and in simulations raised many more false alarms."
        value={kIntensity}
        options={K_INTENSITIES.map((value) => ({ value, label: INTENSITY_NAMES[value] }))}
        onChange={(value) => changeSettings({ kIntensity: value })}
      />
      <Row>
        <Button small icon={RotateCcw} onClick={resetTuning}>
          Reset the tuning
        </Button>
      </Row>
    </Stack>
  );
}
