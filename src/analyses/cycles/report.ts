import { type Block, figureBlock, type Section } from '../../exports/blocks';
import { formatP } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import type { CyclesResult } from './cycles';
import { cycleFigure } from './figures';
import { CYCLE_CAVEAT, cycleAssumption, cycleSentences, foundCycles, untestedSentences } from './wording';

/** None where no cycle could be tested. */
export function cyclesSections(result: CyclesResult, frame: Frame): Section[] {
  const { cycles, settings } = result;
  if (cycles.length === 0) return [];
  const figures = foundCycles(result).flatMap(({ finding, ...test }): Block[] =>
    finding
      ? [figureBlock(`cycle-${test.cycle}`, (width) => cycleFigure({ ...test, finding }, frame, width))]
      : [],
  );
  const rows = cycles.map(({ cycle, p, adjustedP }) => [
    `The ${PHASE_NAMES[cycle]}`,
    ...[p, adjustedP].map((value) => formatP(value, settings.alpha)),
  ]);
  const blocks: Block[] = [
    { kind: 'text', text: cycleSentences(result, frame).join(' ') },
    { kind: 'table', columns: ['Cycle', 'p', 'Adjusted for the cycles tested'], rows, numeric: [1, 2] },
    ...figures,
    {
      kind: 'small',
      text: [...cycles.map(cycleAssumption), CYCLE_CAVEAT, ...untestedSentences(result)].join(' '),
    },
  ];
  return [{ title: 'Cycles', blocks }];
}
