import { zipSync } from 'fflate';
import type { Content, ExportFile } from '../../contract/analysis';
import { possibleOn } from '../../contract/work';
import type { Dataset } from '../../formats/dataset';
import { pngBlob, svgBlob } from '../../kit/figure/download';
import { useStore } from '../../kit/store';
import { filesOf, PROJECT, REPORT } from '../../work/files';
import { VIEWS } from '../views';

const FIGURES: ExportFile = {
  label: 'Figures',
  about: "the report's figures as SVG and PNG, in a zip file",
  suffix: '-figures.zip',
  async write(context): Promise<Content> {
    const { reportFigures } = await import('../../work/report');
    const entries: Record<string, Uint8Array> = {};
    for (const { name, draw } of await reportFigures(context)) {
      entries[`${name}.svg`] = new Uint8Array(await svgBlob(draw).arrayBuffer());
      entries[`${name}.png`] = new Uint8Array(await (await pngBlob(draw)).arrayBuffer());
    }
    return [zipSync(entries, { level: 0 }).slice()];
  },
};

export const choicesFor = (dataset: Dataset): ExportFile[] => [
  REPORT,
  PROJECT,
  FIGURES,
  ...VIEWS.flatMap(({ pictures = [] }) => pictures.filter(({ whyUnavailable }) => !whyUnavailable(dataset))),
  ...filesOf(possibleOn(useStore.getState().registry, dataset)),
];
