import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn, numbered, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { evidenceRow } from './evidence';
import type { Answer } from './result';

export function describeAnswer(dataset: Dataset, answer: Answer): string {
  const { headline, sentences, evidence, findings, settings } = answer;
  return [
    headline,
    '',
    paragraph(sentences.join(' ')),
    ...findings.flatMap(({ sentence, p }, at) => [
      '',
      numbered(`${at + 1}.`, [`${sentence} (${statedP({ p, settings })})`]),
    ]),
    '',
    ...aligned(evidence.filter(({ about }) => about !== 'maps').map((each) => evidenceRow(each, answer))),
    '',
    ...aligned([
      dataRow(dataset, dataset.pattern.t.length),
      ['More', '--report FILE.html adds maps, the assumptions and a paragraph for a paper'],
    ]),
    ...noteLines(notesOn(dataset, answer)),
  ].join('\n');
}
