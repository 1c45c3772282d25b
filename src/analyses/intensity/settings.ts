import type { AllSettings, Given } from '../../contract/analysis';
import { InputError } from '../../stats/input-error';
import { parseSettings } from '../separability/methods/settings';
import type { SmoothingSettings } from '../surface/settings';
import { ADAPTIVE_RULES, type IntensityOptions, parseIntensityOptions } from './options';
import type { PerEvent } from './own-bandwidths';

export interface IntensitySettings extends SmoothingSettings {
  options: IntensityOptions;
  /** The user's bandwidth for each event, in the order of the file. */
  own?: PerEvent<number[]>;
  edgeCorrections?: boolean;
}

/** What a command or a program may ask for, and saved work does not keep. */
export interface IntensityRequests {
  /** One for each event, in the order of the file, in place of Abramson's. */
  eventBandwidthSpace?: number[] | Float64Array;
  eventBandwidthTime?: number[] | Float64Array;
  /** Adds the mass of each event's kernel in the window and in the period. */
  edgeCorrections?: boolean;
}

/** What saved work keeps. The groups stay while another estimator is tried. */
export interface IntensityChoices extends Pick<IntensityOptions, 'estimator' | 'groups' | 'trim'> {
  /** Whether an adaptive estimate starts from its own rule on that axis, and not from the bandwidth of the settings. */
  ownSpaceRule: boolean;
  ownTimeRule: boolean;
}

/** The command's switches, which stand for an estimator or an extent. */
export interface IntensitySwitches {
  adaptive?: boolean;
  direct?: boolean;
  separable?: boolean;
  temporal?: boolean;
}

export const INTENSITY_OPTIONS = [
  ...['bandwidthSpace', 'bandwidthTime', 'grid', 'adaptive', 'direct', 'separable', 'temporal'],
  ...['eventBandwidthSpace', 'eventBandwidthTime', 'edgeCorrections'],
  ...Object.keys(parseIntensityOptions()),
];

function spelledOut({ adaptive, direct, separable, temporal, ...given }: Given & IntensitySwitches): Given {
  return {
    ...given,
    ...((adaptive || direct) && { estimator: direct ? 'direct' : 'partition' }),
    ...((separable || temporal) && { extent: temporal ? 'temporal' : 'separable' }),
  };
}

export function parseIntensityChoices(stored: unknown = {}): IntensityChoices {
  const given = spelledOut(stored as Given);
  const { groups, trim } = parseIntensityOptions({ ...given, estimator: 'partition' });
  const { estimator } = parseIntensityOptions({ estimator: given.estimator });
  return {
    estimator,
    groups,
    trim,
    ownSpaceRule: given.ownSpaceRule !== false && given.bandwidthSpace === undefined,
    ownTimeRule: given.ownTimeRule !== false && given.bandwidthTime === undefined,
  };
}

function ownBandwidths(given: Given & IntensityRequests): PerEvent<number[]> | undefined {
  const lists = [
    ['space', given.eventBandwidthSpace, given.bandwidthSpace],
    ['time', given.eventBandwidthTime, given.bandwidthTime],
  ] as const;
  const own = lists.flatMap(([axis, values, single]) => {
    if (values === undefined) return [];
    if (typeof values !== 'object' || values === null)
      throw new InputError(`Give the events' bandwidths in ${axis} as a list of numbers.`);
    if (single !== undefined)
      throw new InputError(`Give either one bandwidth in ${axis} or one for each event, not both.`);
    return [[axis, Array.from(values)]];
  });
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}

export function intensitySettings(
  { settings, intensity }: AllSettings,
  given: Given = {},
): IntensitySettings {
  const chosen = spelledOut(given);
  const own = ownBandwidths(given);
  const estimator =
    chosen.estimator ?? (own && intensity.estimator === 'fixed' ? 'direct' : intensity.estimator);
  if (own && estimator === 'fixed')
    throw new InputError(
      'A bandwidth for each event needs an adaptive estimator. Choose partition or direct.',
    );
  const edgeCorrections = Boolean(given.edgeCorrections) || undefined;
  if (edgeCorrections && (estimator !== 'fixed' || chosen.at === 'grid')) {
    throw new InputError(
      'Edge corrections belong to the events of a fixed estimate. Leave out the adaptive bandwidths, or --at grid.',
    );
  }
  const stray = ['groups', 'trim'].find((name) => given[name] !== undefined);
  if (stray && estimator === 'fixed')
    throw new InputError(`--${stray} is for adaptive estimates. Add --adaptive.`);
  const groups = estimator === 'partition' ? intensity.groups : null;
  const options = parseIntensityOptions({
    ...intensity,
    groups,
    ...(edgeCorrections && { at: 'events' }),
    ...chosen,
    estimator,
  });
  const rules = estimator !== 'fixed' && {
    ...(intensity.ownSpaceRule && { bandwidthSpace: ADAPTIVE_RULES.bandwidthSpace }),
    ...(intensity.ownTimeRule && { bandwidthTime: ADAPTIVE_RULES.bandwidthTime }),
  };
  const { bandwidthSpace, bandwidthTime, grid } = parseSettings({ ...settings, ...rules, ...given });
  return { bandwidthSpace, bandwidthTime, grid, options, own, edgeCorrections };
}
