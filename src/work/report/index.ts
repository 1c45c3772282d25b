import { version } from '../../../package.json';
import { checkSection, reconstructionSection } from '../../analyses/check/report';
import type { Findings } from '../../analyses/findings';
import { marksSection } from '../../analyses/marks/report';
import {
  methodsSection,
  reproduceSection,
  settingsSection,
} from '../../analyses/separability/report/methods';
import {
  mapsSection,
  regionsSection,
  slicesSection,
  verdictSection,
} from '../../analyses/separability/report/results';
import { type Block, blockHtml, element, type Section } from '../../exports/blocks';
import { coastlinesFor } from '../../figures/coastlines';
import type { Draw } from '../../figures/svg';
import { formatCount, formatWhen } from '../../formats/frame';
import { dataSection } from './data';
import { REPORT_STYLE } from './style';

/** The report, in order. A section that has nothing to say gives undefined. */
const SECTIONS: ((findings: Findings) => Section | undefined)[] = [
  verdictSection,

  mapsSection,
  regionsSection,
  slicesSection,
  checkSection,
  reconstructionSection,

  marksSection,

  dataSection,
  settingsSection,
  methodsSection,
  reproduceSection,
];

async function sectionsOf(findings: Findings): Promise<Section[]> {
  const { frame, pattern } = findings.dataset;
  // A map without its coasts is better than no file, if the atlas cannot be fetched.
  const coasts = findings.analysis && (await coastlinesFor(frame, pattern.window.box).catch(() => undefined));
  return SECTIONS.flatMap((section) => section({ ...findings, coasts }) ?? []);
}

const blocksOf = ({ blocks }: Section) => blocks.filter((block): block is Block => !!block);

/** Every figure of the report, with a name for its file. */
export async function reportFigures(findings: Findings): Promise<{ name: string; draw: Draw }[]> {
  return (await sectionsOf(findings)).flatMap(blocksOf).filter((block) => block.kind === 'figure');
}

/** One HTML file with no script and no outside resource. The same findings give the same text. */
export async function reportHtml(findings: Findings): Promise<string> {
  const { name, pattern, frame } = findings.dataset;
  const sections = await sectionsOf(findings);
  const references = [...new Set(sections.flatMap((section) => section.references ?? []))].sort();
  if (references.length > 0)
    sections.push({ title: 'References', blocks: [{ kind: 'list', items: references }] });
  const body = sections.map(
    (section) =>
      `<section>${element('h2', section.title)}\n${blocksOf(section).map(blockHtml).join('\n')}</section>`,
  );
  const summary = `${formatCount(pattern.t.length, 'event')} · ${formatWhen(frame, pattern.period)} · Sepscope ${version}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element('title', `${name}: Sepscope report`)}
<style>${REPORT_STYLE}</style>
</head>
<body>
<header><p class="kicker">Separability report</p>${element('h1', name)}${element('p', summary, ' class="small"')}</header>
<main>
${body.join('\n')}
</main>
</body>
</html>
`;
}
