import type { Axis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import type { Drawing } from '../../figures/drawing/svg';
import { PHASE_NAMES, partLabel } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { type Cycle, PART_EDGES } from '../../stats/calendar';
import { indices } from '../../stats/summary';
import type { NamedCycleTest } from './cycles';
import { findingSentence } from './wording';

/** Part p runs from p to p + 1. Hours are labelled at their starts, and days and months in their middles. */
export function partAxis(cycle: Cycle): Axis {
  const parts = PART_EDGES[cycle].length - 1;
  const ticks = Array.from(indices(parts), (part) => ({
    value: cycle === 'day' ? part : part + 0.5,
    label: partLabel(cycle, part),
  }));
  return { domain: [0, parts], ticks: ticks.filter((_, part) => cycle !== 'day' || part % 3 === 0) };
}

/** A line that holds each value across its part. */
export function acrossParts(values: ArrayLike<number>): { x: number[]; y: number[] } {
  const list = Array.from(values);
  return { x: list.flatMap((_, part) => [part, part + 1]), y: list.flatMap((value) => [value, value]) };
}

/** The events of a finding's disc around the cycle, against those that a fixed map predicts. */
export function cycleFigure(
  test: NamedCycleTest & { finding: NonNullable<NamedCycleTest['finding']> },
  frame: Frame,
  width: number,
): Drawing {
  const { observed, expected } = test.finding.profile;
  return chart(
    {
      title: `Events by ${PHASE_NAMES[test.cycle]}: ${test.finding.name}`,
      description: findingSentence(test, frame) ?? '',
      x: partAxis(test.cycle),
      y: { label: 'Events' },
      height: 160,
      layers: [
        {
          kind: 'bars',
          from: observed.map((_, part) => part + 0.08),
          to: observed.map((_, part) => part + 0.92),
          value: observed,
          colour: INK.accent,
          opacity: 0.6,
          label: 'Counted',
        },
        { kind: 'line', ...acrossParts(expected), colour: INK.text, width: 2, label: 'A fixed map predicts' },
      ],
    },
    width,
  );
}
