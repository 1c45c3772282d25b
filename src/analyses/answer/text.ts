import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn, numbered, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { recordingNotes } from '../recording/wording';
import { evidenceRow } from './evidence';
import type { Answer } from './result';

export function describeAnswer(dataset: Dataset, answer: Answer): string {
  const { headline, sentences, evidence, findings, settings } = answer;
  return [
    ...(answer.preface ? [answer.preface, ''] : []),
    headline,
    ...(sentences.length > 0 ? ['', paragraph(sentences.join(' '))] : []),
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
    ...noteLines([...recordingNotes(answer.recording), ...notesOn(dataset, answer)]),
  ].join('\n');
}
