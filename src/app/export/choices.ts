import { zipSync } from 'fflate';
import type { Content } from '../../analyses/contract';
import type { AnyAnalysis } from '../../analyses/registry';
import type { RunOptions } from '../../engine/runner';
import { fileStem } from '../../exports/file-name';
import type { Dataset } from '../../formats/dataset';
import { filesOf, PROJECT, REPORT, type WorkFile } from '../../work/files';
import { possibleOn, shownIn, type WorkFindings } from '../../work/findings';
import { workOf } from '../../work/project/work';
import { download, pngBlob, svgBlob } from '../figure/download';
import { useStore } from '../store';
import { resultsOf } from '../store/results';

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

/** The open work. Its files show what the user has finished, and the first analysis that the data allow. */
export function presentFindings(dataset: Dataset, options?: RunOptions): WorkFindings {
  const work = workOf(useStore.getState());
  const first: AnyAnalysis[] = possibleOn(dataset).slice(0, 1);
  return { ...resultsOf(dataset).lookup(options), work, analyses: shownIn(work, dataset, first) };
}

/** Runs whatever the file shows and the page has not finished, then hands the file over. Gives its name. */
export async function saveChoice(file: WorkFile, dataset: Dataset, options: RunOptions): Promise<string> {
  const content = await file.write(presentFindings(dataset, options));
  options.signal?.throwIfAborted();
  const name = fileStem(dataset.name) + file.suffix;
  download(
    name,
    new Blob(typeof content === 'string' ? [content] : [...content], { type: 'application/octet-stream' }),
  );
  return name;
}
