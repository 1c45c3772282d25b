import { commandLine } from '../../exports/command';
import { ALWAYS_STATED, settingWords } from '../../exports/setting-words';
import type { Findings } from '../contract';
import { type MarksWork, parseMarksSettings } from './settings';

export function marksCommandFor(findings: Findings<MarksWork>, settings = findings.work.marks): string {
  const base = findings.given?.project?.marks ?? parseMarksSettings();
  return commandLine(findings, 'test', settingWords(settings, base, ALWAYS_STATED));
}
