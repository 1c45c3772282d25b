import { zipSync } from 'fflate';
import type { Content } from '../../analyses/contract';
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

export const choicesFor = (dataset: Dataset): WorkFile[] => [
  REPORT,
  PROJECT,
  FIGURES,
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
