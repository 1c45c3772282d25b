import { commandLine } from '../../exports/command';
import { settingWords } from '../../exports/setting-words';
import type { Findings } from '../contract';
import { type HotspotsWork, parseHotspotSettings } from './settings';

export function hotspotsCommandFor(findings: Findings<HotspotsWork>): string {
  const base = findings.given?.project?.hotspots ?? parseHotspotSettings();
  const words = settingWords(findings.work.hotspots, base, ['seed']);
  return commandLine(
    findings,
    'hotspots',
    words.map(([name, value]) => (value === 'true' ? [name] : [name, value])),
  );
}
