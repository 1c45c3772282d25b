import { version } from '../../../../package.json';
import type { Section } from '../../../exports/blocks';
import { statedP } from '../../../exports/p-values';
import { citedIn } from '../../../exports/references';
import { formatNumber } from '../../../formats/wording';
import { commandFor } from '../command-line';
import { calibration, testName } from '../wording';
import { bandwidthWords, methodsText } from './methods-text';
import type { Reported } from './reported';

export function settingsSection(findings: Reported): Section {
  const { analysis, settings } = findings;
  const { headline, mapped, surface } = analysis;
  const { space, time } = bandwidthWords(findings.dataset.frame, settings, surface);
  const { nx, ny, nt } = surface.grid;
  const facts: [string, string][] = [
    ['Test', testName(settings)],
    ['Statistic', formatNumber(headline.statistic, 7)],
    ['Null', calibration(headline)],
    ['Level', String(settings.alpha)],
    ['Spatial bandwidth', space],
    ['Temporal bandwidth', time],
    ['Grid', `${nx} × ${ny} pixels, ${nt} slices`],
    ['Regions from', testName(mapped.settings)],
    ['Cells tested', settings.support === 'events' ? 'Those where events are expected' : 'All in the window'],
    ['Seed', String(settings.seed)],
    ['Version', `Sepscope ${version}`],
  ];
  return { title: 'Settings', blocks: [{ kind: 'facts', facts }] };
}

/** A paragraph that can go into a paper. */
export function methodsSection({ dataset, analysis }: Reported): Section {
  const text = methodsText(dataset, analysis);
  return { title: 'Methods', blocks: [{ kind: 'text', text }], references: citedIn(text) };
}

export function reproduceSection(findings: Reported): Section {
  const { analysis, given } = findings;
  const { headline, mapped } = analysis;
  const apart = headline.settings.method !== 'envelope';
  const where = given ? 'From the same folder' : 'In a folder with the files that it names';
  return {
    title: 'Reproduce it',
    blocks: [
      { kind: 'text', text: `${where}, this command gives ${statedP(headline)} with Sepscope ${version}:` },
      { kind: 'code', text: commandFor(findings, headline.settings) },
      apart && { kind: 'text', text: `This one gives the regions, and ${statedP(mapped)}:` },
      apart && { kind: 'code', text: commandFor(findings, mapped.settings) },
      !given?.project && {
        kind: 'small',
        text: 'A project file saved with this report holds the data, the window and the settings, and needs no option: sepscope test FILE.sepscope',
      },
    ],
  };
}
