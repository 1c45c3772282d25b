import { InputError } from '../../stats/input-error';
import type { Given } from '../contract';
import { parseSettings, type TestWork } from '../separability/settings';
import type { SmoothingSettings } from '../surface/settings';
import { ADAPTIVE_RULES, type IntensityOptions, parseIntensityOptions } from './options';

export interface IntensitySettings extends SmoothingSettings {
  options: IntensityOptions;
}

/** What saved work keeps. The groups stay while another estimator is tried. */
export interface IntensityChoices extends Pick<IntensityOptions, 'estimator' | 'groups' | 'trim'> {
  /** Whether an adaptive estimate starts from its own rule on that axis, and not from the bandwidth of the settings. */
  ownSpaceRule: boolean;
  ownTimeRule: boolean;
}

export interface IntensityWork extends TestWork {
  intensity: IntensityChoices;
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

export function intensitySettings(
  { settings, intensity }: IntensityWork,
  given: Given = {},
): IntensitySettings {
  const chosen = spelledOut(given);
  const estimator = chosen.estimator ?? intensity.estimator;
  const stray = ['groups', 'trim'].find((name) => given[name] !== undefined);
  if (stray && estimator === 'fixed')
    throw new InputError(`--${stray} is for adaptive estimates. Add --adaptive.`);
  const groups = estimator === 'partition' ? intensity.groups : null;
  const options = parseIntensityOptions({ ...intensity, groups, ...chosen });
  const rules = estimator !== 'fixed' && {
    ...(intensity.ownSpaceRule && { bandwidthSpace: ADAPTIVE_RULES.bandwidthSpace }),
    ...(intensity.ownTimeRule && { bandwidthTime: ADAPTIVE_RULES.bandwidthTime }),
  };
  const { bandwidthSpace, bandwidthTime, grid } = parseSettings({ ...settings, ...rules, ...given });
  return { bandwidthSpace, bandwidthTime, grid, options };
}
