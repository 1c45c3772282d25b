import { version } from '../../../package.json';
import type { ExportContext } from '../../contract/analysis';
import { caveatsOn } from '../../contract/work';
import { type Block, blockHtml, element, type Section, warningBlocks } from '../../exports/blocks';
import { prepareBackdrop } from '../../figures/backdrop/load';
import type { Draw } from '../../figures/drawing/svg';
import { readingSentence } from '../../formats/provenance';
import { formatCount } from '../../formats/wording';
import { dataSection } from './data';
import { REPORT_STYLE } from './style';

async function sectionsOf(context: ExportContext): Promise<Section[]> {
  await prepareBackdrop(context.dataset.frame);
  const sections: Section[] = [];
  for (const analysis of context.analyses) {
    const own = await analysis.report(context);
    own[0]?.blocks.splice(1, 0, ...warningBlocks(await caveatsOn(analysis, context)));
    sections.push(...own);
  }
  const appendices = sections.filter(({ appendix }) => appendix);
  return [...sections.filter(({ appendix }) => !appendix), dataSection(context), ...appendices];
}

const blocksOf = ({ blocks }: Section) => blocks.filter((block): block is Block => !!block);

/** Every figure of the report, with a name for its file. */
export async function reportFigures(context: ExportContext): Promise<{ name: string; draw: Draw }[]> {
  return (await sectionsOf(context)).flatMap(blocksOf).filter((block) => block.kind === 'figure');
}

/** One HTML file with no script and no outside resource. The same findings give the same text. */
export async function reportHtml(context: ExportContext): Promise<string> {
  const { name, pattern } = context.dataset;
  const sections = (await sectionsOf(context)).filter(({ filesOnly }) => !filesOnly);
  const references = [...new Set(sections.flatMap((section) => section.references ?? []))].sort();
  if (references.length > 0)
    sections.push({ title: 'References', blocks: [{ kind: 'list', items: references }] });
  const body = sections.map(
    (section) =>
      `<section>${element('h2', section.title)}\n${blocksOf(section).map(blockHtml).join('\n')}</section>`,
  );
  const summary = `${formatCount(pattern.t.length, 'event')} · ${readingSentence(context.dataset).slice(0, -1)} · Sepscope ${version}`;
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
