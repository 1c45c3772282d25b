import { zipSync } from 'fflate';
import { completeAnalysis, type Findings } from '../../analyses/findings';
import { marksAnalysisOf, marksAreOfInterest } from '../../analyses/marks/view/analysis';
import { resultJson } from '../../analyses/separability/json';
import type { RunOptions } from '../../engine/runner';
import { fileStem } from '../../exports/file-name';
import { type ExportFile, FILES, OF_MARKS } from '../../work/files';
import { download, pngBlob, svgBlob } from '../figure/download';
import { pool } from '../pool';
import { useStore } from '../store';

export interface Choice extends Omit<ExportFile, 'flag' | 'write'> {
  write(...given: Parameters<ExportFile['write']>): Promise<string | Iterable<string> | Blob>;
}

const figures: Choice = {
  label: 'Figures',
  about: "the report's figures as SVG and PNG, in a zip file",
  suffix: '-figures.zip',
  needsResults: true,
  ofAll: true,
  offered: () => true,
  async write(findings) {
    const { reportFigures } = await import('../../work/report');
    const entries: Record<string, Uint8Array> = {};
    for (const { name, draw } of await reportFigures(findings)) {
      entries[`${name}.svg`] = new Uint8Array(await svgBlob(draw).arrayBuffer());
      entries[`${name}.png`] = new Uint8Array(await (await pngBlob(draw)).arrayBuffer());
    }
    return new Blob([zipSync(entries, { level: 0 }).slice()]);
  },
};

const json: Choice = {
  label: 'Result as JSON',
  about: 'the verdict, and the envelope test with its regions',
  suffix: '-result.json',
  needsResults: true,
  async write({ dataset, analysis }) {
    const [verdict, envelope] = [analysis?.headline, analysis?.mapped].map(
      (result) => result && resultJson(dataset, result),
    );
    return `${JSON.stringify({ ...verdict, envelope }, null, 2)}\n`;
  },
};

const marksResults: Choice = {
  ...OF_MARKS,
  label: 'Tests of marks as JSON',
  about: 'their verdict, and each test',
  suffix: '-marks.json',
  async write({ dataset, marksAnalysis }) {
    const { marksAnalysisJson } = await import('../../analyses/marks/json');
    return `${JSON.stringify(marksAnalysis && marksAnalysisJson(dataset, marksAnalysis), null, 2)}\n`;
  },
};

export const CHOICES: Choice[] = [...FILES.slice(0, 2), figures, ...FILES.slice(2), marksResults, json];

/** Runs whatever test the file shows and the page has not finished, then hands the file over. Gives its name. */
export async function saveChoice(choice: Choice, findings: Findings, options: RunOptions): Promise<string> {
  const { results, dataset, settings } = useStore.getState();
  const current = dataset === findings.dataset && settings === findings.settings;
  const tests = current
    ? [results.envelope, ...Object.values(results.tests)].filter((result) => !!result)
    : [];
  const known = { surface: current ? results.surface : undefined, tests, everyNull: true };
  const wanted = choice.needsResults && findings.dataset.frame.space.kind !== 'none';
  const analysis = wanted ? await completeAnalysis(findings, known, pool, options) : undefined;
  const showsMarks = choice.ofMarks || (choice.ofAll && marksAreOfInterest(findings.dataset));
  const marksAnalysis =
    showsMarks && findings.marks
      ? await marksAnalysisOf(findings.dataset, findings.marks, options)
      : undefined;
  const content = await choice.write({ ...findings, analysis, marksAnalysis }, pool, options);
  options.signal?.throwIfAborted();
  const name = fileStem(findings.dataset.name) + choice.suffix;
  const parts = content instanceof Blob || typeof content === 'string' ? [content] : [...content];
  download(name, new Blob(parts, { type: 'application/octet-stream' }));
  return name;
}
