import { linkedFamily } from '../answer/family';
import { hotspotsFamily } from '../hotspots/family';
import { cachedTest } from '../separability/cached';
import { checkCombination, nullOf } from '../separability/combinations';
import { parseSettings, type Settings } from '../separability/settings';
import { NULL_WORDING, testName } from '../separability/wording';
import type { Family, Options, PowerTest } from './family';
import { marksFamily } from './marks-families';

const offer = (id: string, label: string, options: Partial<Settings>): PowerTest => ({ id, label, options });
const envelope = { method: 'envelope', measure: 'erl', function: 'joint' } as const;

const separability: Family<Settings> = {
  takes: () => true,
  subject: 'places',
  parse(options) {
    const settings = parseSettings(options);
    checkCombination(settings);
    return settings;
  },
  name: (settings) => `${testName(settings)}, ${NULL_WORDING[nullOf(settings)].name}`,
  test: (trial, settings) => trial.get(cachedTest, settings),
  tests: [
    offer('hsic-pure', 'HSIC, shuffled times', { method: 'hsic', null: 'pure' }),
    offer('hsic-block', 'HSIC, blocks', { method: 'hsic', null: 'block' }),
    offer('hsic-shift', 'HSIC, shifted times', { method: 'hsic', null: 'shift' }),
    offer('erl-pure', 'ERL envelope, shuffled times', { ...envelope, null: 'pure' }),
    offer('erl-block', 'ERL envelope, blocks', { ...envelope, null: 'block' }),
    offer('area-pure', 'Area envelope, shuffled times', { ...envelope, measure: 'area', null: 'pure' }),
    offer('area-block', 'Area envelope, blocks', { ...envelope, measure: 'area', null: 'block' }),
    offer('erl-space-pure', 'ERL on S_space, shuffled times', {
      ...envelope,
      function: 'space',
      null: 'pure',
    }),
    offer('erl-time-pure', 'ERL on S_time, shuffled times', { ...envelope, function: 'time', null: 'pure' }),
    offer('deviation-pure', 'Deviation, shuffled times', { method: 'deviation', null: 'pure' }),
    offer('chi2-asymptotic', 'χ², asymptotic', { method: 'chi2', null: 'asymptotic' }),
    offer('chi2-block', 'χ², blocks', { method: 'chi2', null: 'block' }),
    offer('fisher-pure', 'Fisher, shuffled times', { method: 'fisher', null: 'pure' }),
    offer('lasting', 'Lasting change', { method: 'lasting' }),
  ],
};

/** A test belongs to the last family that takes it. */
export const FAMILIES: Family[] = [separability, linkedFamily, hotspotsFamily, marksFamily];

export function familyOf(options: Options): Family {
  return FAMILIES.findLast((family) => family.takes(options)) ?? separability;
}
