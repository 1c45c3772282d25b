import { version } from '../../../package.json';
import type { ExportContext } from '../../contract/analysis';
import type { Section } from '../../exports/blocks';
import { statedP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import { formatNumber } from '../../formats/wording';
import { cachedTest, commandFor } from './chosen-test';
import { verdictNulls } from './methods/settings';
import { calibration, testName } from './methods/wording';
import { bandwidthWords, methodsText } from './methods-text';
import { mappedOf, type Reported } from './overview';
import { reconstructionSection } from './reconstruction/report';
import { mapsSection, regionsSection, slicesSection, verdictSection } from './result-sections';

export function settingsSection(context: Reported): Section {
  const { analysis, settings } = context;
  const { headline, mapped, surface } = analysis;
  const { space, time } = bandwidthWords(context.dataset.frame, settings, surface);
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

export function reproduceSection(context: Reported): Section {
  const { analysis, given } = context;
  const { headline, mapped } = analysis;
  const apart = headline.settings.method !== 'envelope';
  const where = given ? 'From the same folder' : 'In a folder with the files that it names';
  return {
    title: 'Reproduce it',
    blocks: [
      { kind: 'text', text: `${where}, this command gives ${statedP(headline)} with Sepscope ${version}:` },
      { kind: 'code', text: commandFor(context, headline.settings) },
      apart && { kind: 'text', text: `This one gives the regions, and ${statedP(mapped)}:` },
      apart && { kind: 'code', text: commandFor(context, mapped.settings) },
      !given?.project && {
        kind: 'small',
        text: 'A project file saved with this report holds the data, the window and the settings, and needs no option: sepscope test FILE.sepscope',
      },
    ],
  };
}

export async function testSections(context: ExportContext): Promise<Section[]> {
  const {
    dataset,
    work: { settings },
    get,
  } = context;
  const headline = await get(cachedTest, settings);
  const tests = [];
  for (const model of verdictNulls(settings)) tests.push(await get(cachedTest, { ...settings, null: model }));
  const analysis = { headline, tests, ...(await mappedOf(context)) };
  const reported = { ...context, settings, analysis };
  return [
    ...[verdictSection, mapsSection, regionsSection, slicesSection].map((section) => section(reported)),
    ...reconstructionSection(dataset, headline),
    ...[settingsSection, methodsSection, reproduceSection].map((section) => ({
      ...section(reported),
      appendix: true,
    })),
  ];
}
