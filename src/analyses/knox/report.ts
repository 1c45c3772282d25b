import { version } from '../../../package.json';
import type { ExportContext } from '../../contract/analysis';
import { figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine, settingWords } from '../../exports/command';
import { statedP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import type { Dataset } from '../../formats/dataset';
import { formatCount } from '../../formats/wording';
import type { PairTable } from './count';
import { nearRepeatFigure } from './figure';
import { parseKnoxSettings } from './settings';
import * as words from './wording';

function commandFor(context: ExportContext, more: [string][] = []): string {
  const base = context.given?.project?.knox ?? parseKnoxSettings();
  const settings = settingWords(context.work.knox, base, ['seed']);
  return commandLine(context, 'test', [['method', 'knox'], ...settings, ...more]);
}

function methodsParagraph({ frame, pattern }: Dataset, table: PairTable, counted: string): string {
  const ground = frame.space.kind === 'geographic' ? ' Distances were measured on the sphere.' : '';
  return `Among ${formatCount(pattern.t.length, 'event')}, we counted the pairs ${counted} (Knox 1964) with Sepscope ${version}.${ground} The expected number is the product of the pairs that qualify in space and those that qualify in time, over all pairs. The one-sided p-value is from ${formatCount(table.replicates, 'random permutation')} of the times (seed ${table.settings.seed}).`;
}

export function knoxSection(context: ExportContext, result: PairTable): Section {
  const { frame } = context.dataset;
  const { near, soon } = words.closeness(frame, result);
  const methods = methodsParagraph(context.dataset, result, `${near} and ${soon}, limits included`);
  const p = statedP({ p: result.cells[0][0].p, settings: result.settings });
  return {
    title: 'Knox’s test',
    references: citedIn(methods),
    blocks: [
      { kind: 'verdict', text: `${words.knoxVerdict(frame, result)} ${p}` },
      { kind: 'text', text: `${words.knoxSentence(frame, result)} ${words.VALIDITY}` },
      ...warningBlocks(words.knoxWarnings(frame, result)),
      { kind: 'text', text: methods },
      { kind: 'code', text: commandFor(context) },
    ],
  };
}

export function nearRepeatSection(context: ExportContext, table: PairTable): Section {
  const { frame } = context.dataset;
  const counted = 'in each band of distance and lag, upper ends included';
  const methods = `${methodsParagraph(context.dataset, table, counted)} The p-value of the whole table, and the outlines, allow for all the cells by the largest standardised count of each permutation.`;
  return {
    title: 'Near repeats',
    references: citedIn(methods),
    blocks: [
      { kind: 'verdict', text: words.tableVerdict(table) },
      { kind: 'text', text: `${words.strongestCell(frame, table)} ${words.VALIDITY}`.trim() },
      ...warningBlocks(words.tableWarnings(table)),
      figureBlock('near-repeat', (width) => nearRepeatFigure(frame, table, width)),
      { kind: 'text', text: methods },
      { kind: 'code', text: commandFor(context, [['near-repeat']]) },
    ],
  };
}
