// An option that no test reads gets a note. It is not refused: a report's commands carry every changed setting.

import { optionName } from '../../../exports/command';
import { isMarksMethod, marksSettingsSchema } from '../../marks/settings';
import { ignoredBy, type Settings, settingsSchema } from '../../separability/methods/settings';

const TEST_SETTINGS = Object.keys(settingsSchema.shape);
const MARKS_SETTINGS = Object.keys(marksSettingsSchema.shape);
const SMOOTHING = ['bandwidthSpace', 'bandwidthTime', 'grid'];

/** By method, null or `against`, what plays no part in p, beyond what `ignoredBy` lists. */
const UNREAD: Record<string, string[] | undefined> = {
  chi2: SMOOTHING,
  fisher: SMOOTHING,
  lasting: SMOOTHING,
  asymptotic: ['replicates'],
  marks: ['measure', 'maxDistance'],
  time: ['bandwidthSpace'],
  space: ['bandwidthTime'],
  residual: ['statistic', 'bandwidthSpace'],
};

function readBy(test: object): string[] {
  const settings = test as Settings & { against?: string };
  // The test of any link is no method of `test`, and reads all that it was given.
  if (!settings.method) return Object.keys(test).concat('method');
  if ((settings.method as string) === 'knox') return Object.keys(test).concat('null');
  const unread = [settings.method, settings.null, settings.against ?? ''].flatMap(
    (name) => UNREAD[name] ?? [],
  );
  if (isMarksMethod(settings.method)) return MARKS_SETTINGS.filter((key) => !unread.includes(key));
  return TEST_SETTINGS.filter((key) => ![...unread, ...ignoredBy(settings)].includes(key));
}

/** A note on the flags that none of the tests, given by their settings, has read. */
export function idleNotes(flags: object, tests: object[]): string[] {
  const read = tests.flatMap(readBy);
  const idle = Object.keys(flags).filter(
    (key) => [...TEST_SETTINGS, ...MARKS_SETTINGS].includes(key) && !read.includes(key),
  );
  if (idle.length === 0) return [];
  const names = idle.map((key) => `--${optionName(key)}`).join(', ');
  return [`${names} had no effect: the chosen test does not use ${idle.length > 1 ? 'them' : 'it'}.`];
}
