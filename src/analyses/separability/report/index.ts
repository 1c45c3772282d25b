import type { Section } from '../../../exports/blocks';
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
  const reported = { ...findings, settings, analysis };
  return [
    ...[verdictSection, mapsSection, regionsSection, slicesSection].map((section) => section(reported)),
    ...reconstructionSection(dataset, headline),
    ...[settingsSection, methodsSection, reproduceSection].map((section) => ({
      ...section(reported),
      appendix: true,
    })),
  ];
}
