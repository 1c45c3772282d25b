import { zipSync } from 'fflate';
import { answer } from '../../analyses/answer/analysis';
import type { Content } from '../../analyses/contract';
import { cachedTrends } from '../../analyses/periods/cached';
import type { RunOptions } from '../../engine/runner';
import { fileStem } from '../../exports/file-name';
import type { Dataset } from '../../formats/dataset';
import { filesOf, PROJECT, REPORT, type WorkFile } from '../../work/files';
import { possibleOn } from '../../work/findings';
import { download, pngBlob, svgBlob } from '../figure/download';
import { presentFindings } from '../store/results';

const FIGURES: WorkFile = {
  label: 'Figures',
  about: "the report's figures as SVG and PNG, in a zip file",
  suffix: '-figures.zip',
  async write(findings): Promise<Content> {
    const { reportFigures } = await import('../../work/report');
    const entries: Record<string, Uint8Array> = {};
    for (const { name, draw } of await reportFigures(findings)) {
      entries[`${name}.svg`] = new Uint8Array(await svgBlob(draw).arrayBuffer());
      entries[`${name}.png`] = new Uint8Array(await (await pngBlob(draw)).arrayBuffer());
    }
    return [zipSync(entries, { level: 0 }).slice()];
  },
};

const SUMMARY: WorkFile = {
  label: 'Summary picture',
  about: 'where activity is new, growing, fading or steady, as a PNG for a slide',
  suffix: '-summary.png',
  async write({ dataset, get }) {
    const [trends, { summaryFigure }] = await Promise.all([
      get(cachedTrends, {}),
      import('../../analyses/periods/summary-figure'),
    ]);
    return [
      new Uint8Array(await (await pngBlob((width) => summaryFigure(dataset, trends, width))).arrayBuffer()),
    ];
  },
};

const SLICES: WorkFile = {
  label: 'Slices as a GIF',
  about: 'the map of the main finding, playing through time',
  suffix: '-slices.gif',
  async write(findings) {
    const [{ firstScene }, { slicesGif }] = await Promise.all([
      import('../../analyses/answer/figures'),
      import('../../analyses/answer/view/slices-gif'),
    ]);
    const found = await findings.get(answer, answer.settingsFor(findings.work));
    return [await slicesGif(await firstScene(found, findings), findings.options)];
  },
};

export const choicesFor = (dataset: Dataset): WorkFile[] => [
  REPORT,
  PROJECT,
  FIGURES,
  ...(answer.objection(dataset) ? [] : [SUMMARY, SLICES]),
  ...filesOf(possibleOn(dataset)),
];

/** Runs whatever the file shows and the page has not finished, then hands the file over. Gives its name.
 * The first analysis that the data allow is always shown. */
export async function saveChoice(file: WorkFile, dataset: Dataset, options: RunOptions): Promise<string> {
  const content = await file.write(presentFindings(dataset, possibleOn(dataset).slice(0, 1), options));
  options.signal?.throwIfAborted();
  const name = fileStem(dataset.name) + file.suffix;
  download(
    name,
    new Blob(typeof content === 'string' ? [content] : [...content], { type: 'application/octet-stream' }),
  );
  return name;
}
