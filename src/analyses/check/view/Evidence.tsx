import { Figure } from '../../../kit/figure';
import { useDataset } from '../../../kit/store';
import { Card, Columns, Notice, Stack } from '../../../kit/ui';
import type { Calibration } from '../calibration';
import type { Check } from '../check';
import {
  bandwidthSensitivityChart,
  blockSensitivityChart,
  clusterFitChart,
  falseAlarmChart,
} from '../figures';
import { MODEL_ASSUMPTIONS, modelSentence, NOT_A_MENU } from '../wording';
import styles from './check.module.css';

export function SensitivityCard({ verdict, sensitivity }: Pick<Check, 'verdict' | 'sensitivity'>) {
  const { frame } = useDataset();
  return (
    <Card title="Sensitivity" subtitle="The same test with other settings">
      <Stack>
        <Columns>
          <Figure draw={(width) => blockSensitivityChart(verdict, sensitivity, width)} />
          {sensitivity.bandwidths.length > 0 && (
            <Figure draw={(width) => bandwidthSensitivityChart(frame, verdict, sensitivity, width)} />
          )}
        </Columns>
        <p className={styles.note}>{NOT_A_MENU}</p>
      </Stack>
    </Card>
  );
}

export function CalibrationCard({ alpha, calibration }: { alpha: number; calibration: Calibration }) {
  const { frame } = useDataset();
  return (
    <Card
      title="False alarms on data like yours"
      subtitle="The same test on separable, clustered simulations"
    >
      <Stack>
        {calibration.poorFit && (
          <Notice tone="warning" title="The model fits poorly.">
            The data's clustering lies outside that of the simulations at many distances and lags.
          </Notice>
        )}
        <Columns>
          <Figure draw={(width) => falseAlarmChart(alpha, calibration, width)} />
          <Figure draw={(width) => clusterFitChart(frame, calibration, width)} />
        </Columns>
        <p className={styles.prose}>{modelSentence(frame, calibration)}</p>
        <p className={styles.note}>{MODEL_ASSUMPTIONS}</p>
      </Stack>
    </Card>
  );
}
