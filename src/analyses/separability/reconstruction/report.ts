import { figureBlock, type Section, warningBlocks } from '../../../exports/blocks';
import { statedP } from '../../../exports/p-values';
import { citedIn } from '../../../exports/references';
import type { Dataset } from '../../../formats/dataset';
import type { TestResult } from '../methods/result';
import { calibration, testName } from '../methods/wording';
import { reconstructionFigures } from './figures';
import { RECONSTRUCTION_ADVICE, reconstructionFacts } from './wording';

/** None for a test under another null. */
export function reconstructionSection(dataset: Dataset, result: TestResult, command?: string): Section[] {
  if (!result.reconstruction) return [];
  const text = `${testName(result.settings)} against stochastic reconstructions (Ghorbani et al. 2021): ${statedP(result)} (${calibration(result)}). ${RECONSTRUCTION_ADVICE}`;
  return [
    {
      title: 'Reconstructions',
      blocks: [
        { kind: 'text', text },
        ...warningBlocks(result.reconstruction.warnings),
        { kind: 'facts', facts: reconstructionFacts(dataset.frame, result.reconstruction) },
        ...reconstructionFigures(dataset, result.reconstruction).map(({ name, draw }) =>
          figureBlock(name, draw),
        ),
        command && { kind: 'code', text: command },
      ],
      references: citedIn(text),
    },
  ];
}
