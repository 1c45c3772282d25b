import { commandLine } from '../../exports/command';
import { ALWAYS_STATED, settingWords } from '../../exports/setting-words';
import type { Findings } from '../contract';
import { parseSettings, type TestWork } from './settings';

/** The command line that gives the result of `settings` on the findings' data. */
export function commandFor(findings: Findings<TestWork>, settings = findings.work.settings): string {
  const base = findings.given?.project?.settings ?? parseSettings();
  const stated = ALWAYS_STATED.filter((name) => name !== 'null' || settings.method !== 'lasting');
  return commandLine(findings, 'test', settingWords(settings, base, stated));
}
