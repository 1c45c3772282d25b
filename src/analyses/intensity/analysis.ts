import type { Computation } from '../../engine/cache';
import type { Analysis, Findings, SavedSettings } from '../contract';
import type { IntensityEstimate } from './estimate';
import {
  INTENSITY_OPTIONS,
  type IntensityChoices,
  type IntensitySettings,
  type IntensityWork,
  intensitySettings,
  parseIntensityChoices,
} from './settings';

const saved: SavedSettings<'intensity', IntensityChoices> = {
  field: 'intensity',
  names: Object.keys(parseIntensityChoices()),
  parse: parseIntensityChoices,
};

const cached: Computation<IntensitySettings, IntensityEstimate> = {
  id: 'intensity',
  async run({ options: chosen, own, edgeCorrections, ...smoothing }, { dataset, runner, options }) {
    const { pattern, frame } = dataset;
    const given = own && (await import('./own-bandwidths')).bandwidthsOfEvents(own, dataset);
    const { estimateIntensities } = await import('./estimate');
    const extent = frame.space.kind === 'none' ? 'temporal' : chosen.extent;
    return estimateIntensities(
      pattern,
      smoothing,
      { ...chosen, extent, given, edgeCorrections },
      runner,
      options,
    );
  },
};

const estimateOf = ({ work, get }: Findings<IntensityWork>) => get(cached, intensitySettings(work));

/** The intensities and S, with fixed or adaptive bandwidths. */
export const intensity = {
  ...cached,
  saved,
  reads: ['settings', 'intensity'],
  optionNames: INTENSITY_OPTIONS,
  settingsFor: intensitySettings,
  objection: (_dataset) => undefined,
  json: async (dataset, estimate) => (await import('./tables')).intensityObject(dataset, estimate),
  text: async (dataset, estimate) => (await import('./text')).describeIntensity(dataset, estimate),
  report: async (findings) => [
    (await import('./report')).intensitySection(findings, await estimateOf(findings)),
  ],
} satisfies Analysis<IntensitySettings, IntensityEstimate, IntensityWork>;
