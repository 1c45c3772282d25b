import { type Block, figureBlock } from '../../exports/blocks';
import { formatP } from '../../exports/p-values';
import type { Frame } from '../../formats/dataset';
import { capitalised, formatCount } from '../../formats/wording';
import { doubtInWords } from './doubts';
import { findingChart } from './figures';
import type { Finding } from './finding';
import { extentInWords, ratioInWords, USUAL_MEANING, usualInWords, whenInWords } from './wording';

const SPARK_WIDTH = 100;

export function findingsTable(findings: Finding[], frame: Frame, alpha: number): Block[] {
  const rows = findings.map((finding, index) => [
    String(index + 1),
    `${capitalised(finding.name)}, ${extentInWords(finding, frame)}`,
    `${capitalised(finding.course)}: ${whenInWords(finding, frame)}`,
    formatCount(finding.observed),
    usualInWords(finding),
    ratioInWords(finding),
    formatP(finding.p, alpha),
    findingChart(finding, frame, SPARK_WIDTH, { spark: true }),
  ]);
  const columns = ['', 'Where', 'When', 'Events', 'Usual', 'Ratio', 'p', 'Against usual'];
  const doubts = findings.flatMap(({ doubt }, index) =>
    doubt ? `Finding ${index + 1}: ${doubtInWords(doubt)}` : [],
  );
  const charts = 'In the charts, the bars are the place’s events and the line is usual.';
  return [
    { kind: 'table', columns, rows, numeric: [3, 4, 6] },
    { kind: 'small', text: [USUAL_MEANING, charts, ...doubts].join(' ') },
  ];
}

/** Each finding's chart at full size. The first of each cycle also goes by the cycle's name. */
export const findingFigures = (findings: Finding[], frame: Frame): Block[] =>
  findings.flatMap((finding, index) => {
    const { cycle } = finding;
    const leadsCycle = cycle && findings.find((each) => each.cycle === cycle) === finding;
    return [`finding-${index + 1}`, ...(leadsCycle ? [`cycle-${cycle}`] : [])].map((name) =>
      figureBlock(name, (width) => findingChart(finding, frame, width)),
    );
  });
