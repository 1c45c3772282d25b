import type { Block, Section } from '../../exports/blocks';
import { warningBlocks } from '../../exports/blocks';
import { statedP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import type { Draw } from '../../figures/svg';
import { commandFor } from '../command';
import type { Findings } from '../findings';
import { reconstructionFigures } from '../separability/reconstruction/figures';
import { RECONSTRUCTION_ADVICE, reconstructionFacts } from '../separability/reconstruction/wording';
import { calibration, testName } from '../separability/wording';
import type { Calibration } from './calibration';
import {
  bandwidthSensitivityChart,
  blockSensitivityChart,
  clusterFitChart,
  falseAlarmChart,
} from './figures';
import {
  DRIFT_ASSUMPTIONS,
  findingsOf,
  MODEL_ASSUMPTIONS,
  modelSentence,
  NOT_A_MENU,
  RECOMMENDATION,
} from './wording';

const figure = (name: string, draw: Draw): Block => ({ kind: 'figure', name, draw });

function calibrationBlocks({ dataset: { frame }, settings }: Findings, found: Calibration): Block[] {
  return [
    figure('false-alarms', (width) => falseAlarmChart(settings.alpha, found, width)),
    figure('cluster-fit', (width) => clusterFitChart(frame, found, width)),
    { kind: 'text', text: modelSentence(frame, found) },
    { kind: 'small', text: MODEL_ASSUMPTIONS },
  ];
}

export function checkSection(findings: Findings): Section | undefined {
  const { check, dataset, settings } = findings;
  if (!check) return;
  const { verdict, sensitivity, calibration: found } = check;
  const facts = findingsOf(check, dataset).map(({ question, finding }): [string, string] => [
    question,
    `${finding?.answer} ${finding?.detail}`,
  ]);
  const simulations = found ? ` --simulations ${found.simulations}` : '';
  return {
    title: 'How far to trust the verdict',
    blocks: [
      { kind: 'facts', facts },
      { kind: 'text', text: RECOMMENDATION },
      figure('sensitivity-blocks', (width) => blockSensitivityChart(verdict, sensitivity, width)),
      sensitivity.bandwidths.length > 0 &&
        figure('sensitivity-bandwidths', (width) =>
          bandwidthSensitivityChart(dataset.frame, verdict, sensitivity, width),
        ),
      { kind: 'small', text: NOT_A_MENU },
      ...(found ? calibrationBlocks(findings, found) : []),
      { kind: 'small', text: DRIFT_ASSUMPTIONS },
      { kind: 'text', text: 'This command repeats the check:' },
      { kind: 'code', text: `${commandFor(findings, settings)} --check${simulations}` },
    ],
  };
}

export function reconstructionSection(findings: Findings): Section | undefined {
  const { dataset, analysis, reconstructed } = findings;
  const result = analysis?.headline.reconstruction ? analysis.headline : reconstructed;
  if (!result?.reconstruction) return;
  const beside = result !== analysis?.headline;
  const text = `${testName(result.settings)} against stochastic reconstructions (Ghorbani et al. 2021): ${statedP(result)} (${calibration(result)}). ${RECONSTRUCTION_ADVICE}`;
  return {
    title: 'Reconstructions',
    blocks: [
      { kind: 'text', text },
      ...warningBlocks(result.reconstruction.warnings),
      { kind: 'facts', facts: reconstructionFacts(dataset.frame, result.reconstruction) },
      ...reconstructionFigures(dataset, result.reconstruction).map(({ name, draw }) => figure(name, draw)),
      beside && { kind: 'code', text: commandFor(findings, result.settings) },
    ],
    references: citedIn(text),
  };
}
