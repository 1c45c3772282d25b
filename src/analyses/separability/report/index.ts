import type { Section } from '../../../exports/blocks';
import { coastlinesFor } from '../../../figures/coastlines';
import type { Findings } from '../../contract';
import { cachedTest } from '../cached';
import { mappedOf } from '../overview';
import { reconstructionSection } from '../reconstruction/report';
import type { TestWork } from '../settings';
import { verdictNulls } from '../verdict-nulls';
import { methodsSection, reproduceSection, settingsSection } from './methods';
import { mapsSection, regionsSection, slicesSection, verdictSection } from './results';

export async function testSections(findings: Findings<TestWork>): Promise<Section[]> {
  const {
    dataset,
    work: { settings },
    get,
  } = findings;
  const headline = await get(cachedTest, settings);
  const tests = [];
  for (const model of verdictNulls(settings)) tests.push(await get(cachedTest, { ...settings, null: model }));
  const analysis = { headline, tests, ...(await mappedOf(findings)) };
  // A map without its coasts is better than no file, if the atlas cannot be fetched.
  const coasts = await coastlinesFor(dataset.frame, dataset.pattern.window.box).catch(() => undefined);
  const reported = { ...findings, settings, analysis, coasts };
  return [
    ...[verdictSection, mapsSection, regionsSection, slicesSection].map((section) => section(reported)),
    ...reconstructionSection(dataset, headline),
    ...[settingsSection, methodsSection, reproduceSection].map((section) => ({
      ...section(reported),
      appendix: true,
    })),
  ];
}
