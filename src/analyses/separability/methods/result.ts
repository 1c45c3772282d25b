import type { Bandwidth } from '../../../stats/pattern';
import type { CountTable } from '../../../stats/tests/count-table';
import type { Envelope } from '../../surface/result';
import type { ReconstructionDiagnostics } from './reconstruction-diagnostics';
import type { Settings } from './settings';

export interface TestResult {
  /** The settings that were asked for. */
  settings: Settings;
  events: number;
  p: number;
  statistic: number;
  /** Replicates used: fewer than asked for where the null has no more, and 0 for the asymptotic χ². */
  replicates: number;
  /** The smallest p that these replicates can give, counting those that are bound to tie. */
  smallestP: number;
  bandwidth: Bandwidth;
  /** What the replicates gave, to draw beside `observed`. For an envelope, Infinity stands for a central curve. */
  distribution?: { label: string; observed: number; values: Float64Array };
  /** For the test of lasting change: how long a cluster may last before it counts, in the unit of time. */
  clusterDuration?: number;
  envelope?: Envelope;
  /** The counts behind χ² and Fisher's test. */
  table?: CountTable;
  /** How well the replicates of the reconstruction null fit the data. */
  reconstruction?: ReconstructionDiagnostics;
  /** How large data were binned, as a sentence; null where the result is exact. */
  approximation: string | null;
  warnings: string[];
}
