import { version } from '../../../package.json';
import { type Block, blockHtml, element, type Section, warningBlocks } from '../../exports/blocks';
import { prepareBackdrop } from '../../figures/backdrop/load';
import type { Draw } from '../../figures/svg';
import { readingSentence } from '../../formats/provenance';
import { formatCount } from '../../formats/wording';
import { remarksOn, type WorkFindings } from '../findings';
import { dataSection } from './data';
import { REPORT_STYLE } from './style';

async function sectionsOf(findings: WorkFindings): Promise<Section[]> {
  await prepareBackdrop(findings.dataset.frame);
  const sections: Section[] = [];
  for (const analysis of findings.analyses) {
    const own = await analysis.report(findings);
    own[0]?.blocks.splice(1, 0, ...warningBlocks(await remarksOn(analysis, findings)));
    sections.push(...own);
  }
  const appendices = sections.filter(({ appendix }) => appendix);
  return [...sections.filter(({ appendix }) => !appendix), dataSection(findings), ...appendices];
}

const blocksOf = ({ blocks }: Section) => blocks.filter((block): block is Block => !!block);

/** Every figure of the report, with a name for its file. */
export async function reportFigures(findings: WorkFindings): Promise<{ name: string; draw: Draw }[]> {
  return (await sectionsOf(findings)).flatMap(blocksOf).filter((block) => block.kind === 'figure');
}

/** One HTML file with no script and no outside resource. The same findings give the same text. */
export async function reportHtml(findings: WorkFindings): Promise<string> {
  const { name, pattern } = findings.dataset;
  const sections = await sectionsOf(findings);
  const references = [...new Set(sections.flatMap((section) => section.references ?? []))].sort();
  if (references.length > 0)
    sections.push({ title: 'References', blocks: [{ kind: 'list', items: references }] });
  const body = sections.map(
    (section) =>
      `<section>${element('h2', section.title)}\n${blocksOf(section).map(blockHtml).join('\n')}</section>`,
  );
  const summary = `${formatCount(pattern.t.length, 'event')} · ${readingSentence(findings.dataset).slice(0, -1)} · Sepscope ${version}`;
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
