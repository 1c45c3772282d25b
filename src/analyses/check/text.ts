import { formatP } from '../../exports/p-values';
import { aligned, paragraph } from '../../exports/terminal';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatDuration, formatLength } from '../../formats/quantities';
import type { Check } from './check';
import { BANDWIDTH_FACTORS } from './sensitivity';
import { conclusionsOf, MODEL_ASSUMPTIONS, modelSentence, NOT_A_MENU, RECOMMENDATION } from './wording';

function sensitivityLines(frame: Frame, { verdict, sensitivity: { blocks, bandwidths } }: Check): string[] {
  const spelt = ({ p }: { p: number | null }) => (p === null ? '–' : formatP(p, verdict.settings.alpha));
  const side = BANDWIDTH_FACTORS.length;
  const rows = BANDWIDTH_FACTORS.map((_, row) => bandwidths.slice(row * side, (row + 1) * side));
  const byBandwidth = () =>
    aligned([
      ['Bandwidths', ...rows[0].map(({ space }) => formatLength(frame, space))],
      ...rows.map((runs) => [formatDuration(frame, runs[0].time), ...runs.map(spelt)]),
    ]);
  return [
    '',
    ...aligned([
      ['Blocks', ...blocks.map((run) => String(run.blocks))],
      ['p', ...blocks.map(spelt)],
    ]),
    ...(bandwidths.length > 0 ? ['', ...byBandwidth()] : []),
    '',
    paragraph(NOT_A_MENU),
  ];
}

export function describeCheck(dataset: Dataset, check: Check): string {
  const { frame } = dataset;
  const { calibration } = check;
  const evidence = {
    sensitivity: sensitivityLines(frame, check),
    calibration: calibration ? [modelSentence(frame, calibration), MODEL_ASSUMPTIONS].map(paragraph) : [],
    drift: [],
  };
  const answers = conclusionsOf(check, dataset).flatMap(({ part, question, conclusion }) => [
    '',
    `${question}  ${conclusion?.answer}`,
    paragraph(conclusion?.detail ?? ''),
    ...evidence[part],
  ]);
  return [...answers, '', paragraph(RECOMMENDATION)].join('\n');
}
