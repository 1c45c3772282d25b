import type { Analysis, ExportContext, SavedSettings } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import type { IntensityEstimate } from './estimate';
import {
  INTENSITY_OPTIONS,
  type IntensityChoices,
  type IntensitySettings,
  intensitySettings,
  parseIntensityChoices,
} from './settings';

declare module '../../contract/analysis' {
  interface AllSettings {
    intensity: IntensityChoices;
  }
}

const saved: SavedSettings<'intensity'> = {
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

const estimateOf = ({ work, get }: ExportContext) => get(cached, intensitySettings(work));

/** The intensities and S, with fixed or adaptive bandwidths. */
export const intensity = {
  ...cached,
  saved,
  reads: ['settings', 'intensity'],
  optionNames: INTENSITY_OPTIONS,
  settingsFor: intensitySettings,
  whyUnavailable: (_dataset) => undefined,
  json: async (dataset, estimate) => (await import('./tables')).intensityObject(dataset, estimate),
  text: async (dataset, estimate) => (await import('./text')).describeIntensity(dataset, estimate),
  report: async (context) => [
    (await import('./report')).intensitySection(context, await estimateOf(context)),
  ],
} satisfies Analysis<IntensitySettings, IntensityEstimate>;
