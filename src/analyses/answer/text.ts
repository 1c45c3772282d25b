import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { hotspotSentence } from '../hotspots/wording';
import type { Answer } from './result';
import { paragraphsOf } from './sentences';

const MOST_HOTSPOTS = 5;

export function describeAnswer(dataset: Dataset, answer: Answer): string {
  const { headline, evidence, hotspots, settings } = answer;
  const others = hotspots.slice(1, MOST_HOTSPOTS).map((spot, i) =>
    paragraph(`${hotspotSentence(spot, dataset)} ${statedP({ p: spot.p, settings })}`)
      .replace(/^/gm, '   ')
      .replace(/^ {5}/, `  ${i + 2}. `),
  );
  return [
    headline,
    ...paragraphsOf(answer.sentences).flatMap((text) => ['', paragraph(text)]),
    ...(others.length > 0 ? ['', 'Further hot spots:', ...others] : []),
    ...(hotspots.length > MOST_HOTSPOTS ? ['  "sepscope hotspots" lists the rest.'] : []),
    '',
    ...aligned(
      evidence
        .filter(({ about }) => about !== 'maps')
        .map(({ question, answer, p }) => [question, answer, p === null ? '' : statedP({ p, settings })]),
    ),
    '',
    ...aligned([
      dataRow(dataset, dataset.pattern.t.length),
      ['More', '--report FILE.html adds maps, the assumptions and a paragraph for a paper'],
    ]),
    ...noteLines(notesOn(dataset, answer)),
  ].join('\n');
}
