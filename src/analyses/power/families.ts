import { cachedLinked } from '../answer/linked';
import { type AnswerSettings, parseAnswerSettings } from '../answer/settings';
import { findHotspots } from '../hotspots/search';
import { type HotspotSettings, parseHotspotSettings } from '../hotspots/settings';
import { cachedTest } from '../separability/chosen-test';
import { checkCombination, nullOf, parseSettings, type Settings } from '../separability/methods/settings';
import { NULL_WORDING, testName } from '../separability/methods/wording';
import type { Family, Options, PowerTest } from './family';
import { marksFamily } from './marks-families';

const LINKED = 'Linked at all, shuffled times';

/** The answer's first question, for a power study. Lasting change is one of the tests of separability. */
const linkedFamily: Family<AnswerSettings> = {
  takes: ({ method }) => method === 'linked',
  subject: 'places',
  parse: parseAnswerSettings,
  name: () => LINKED,
  test: (trial, settings) => trial.get(cachedLinked, settings),
  tests: [{ id: 'linked', label: LINKED, options: { method: 'linked' } }],
};

const ANY_HOTSPOT = 'Any hot spot, shuffled times';

/** The strongest window of the search, for a power study. */
const hotspotsFamily: Family<HotspotSettings> = {
  takes: ({ method }) => method === 'hotspots',
  subject: 'places',
  parse: parseHotspotSettings,
  name: () => ANY_HOTSPOT,
  // The analysis's own declaration would bring its report, and the atlas, into the workers.
  test: (trial, settings) => findHotspots(trial.dataset, settings, trial.lookup().runner),
  tests: [{ id: 'hotspots', label: ANY_HOTSPOT, options: { method: 'hotspots' } }],
};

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
