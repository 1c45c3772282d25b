import type { ExportContext } from '../../contract/analysis';
import { type Block, figureBlock, type Section } from '../../exports/blocks';
import { commandFor } from '../separability/chosen-test';
import type { Calibration } from './calibration';
import type { Check } from './check';
import {
  bandwidthSensitivityChart,
  blockSensitivityChart,
  clusterFitChart,
  falseAlarmChart,
} from './figures';
import {
  conclusionsOf,
  DRIFT_ASSUMPTIONS,
  MODEL_ASSUMPTIONS,
  modelSentence,
  NOT_A_MENU,
  RECOMMENDATION,
} from './wording';

function calibrationBlocks(
  { dataset: { frame }, work: { settings } }: ExportContext,
  found: Calibration,
): Block[] {
  return [
    figureBlock('false-alarms', (width) => falseAlarmChart(settings.alpha, found, width)),
    figureBlock('cluster-fit', (width) => clusterFitChart(frame, found, width)),
    { kind: 'text', text: modelSentence(frame, found) },
    { kind: 'small', text: MODEL_ASSUMPTIONS },
  ];
}

export function checkSection(context: ExportContext, check: Check): Section {
  const { dataset } = context;
  const { verdict, sensitivity, calibration: found } = check;
  const facts = conclusionsOf(check, dataset).map(({ question, conclusion }): [string, string] => [
    question,
    `${conclusion?.answer} ${conclusion?.detail}`,
  ]);
  const simulations = found ? ` --simulations ${found.simulations}` : '';
  return {
    title: 'How far to trust the verdict',
    blocks: [
      { kind: 'facts', facts },
      { kind: 'text', text: RECOMMENDATION },
      figureBlock('sensitivity-blocks', (width) => blockSensitivityChart(verdict, sensitivity, width)),
      sensitivity.bandwidths.length > 0 &&
        figureBlock('sensitivity-bandwidths', (width) =>
          bandwidthSensitivityChart(dataset.frame, verdict, sensitivity, width),
        ),
      { kind: 'small', text: NOT_A_MENU },
      ...(found ? calibrationBlocks(context, found) : []),
      { kind: 'small', text: DRIFT_ASSUMPTIONS },
      { kind: 'text', text: 'This command repeats the check:' },
      { kind: 'code', text: `${commandFor(context)} --check${simulations}` },
    ],
  };
}
