import { maxIndex } from 'd3';
import type { ExportContext } from '../../contract/analysis';
import { figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine, settingWords } from '../../exports/command';
import type { IntensityEstimate } from './estimate';
import { fieldsOf } from './fields';
import { fieldPanels, spatialMargin, temporalMargin } from './figures';
import { parseIntensityOptions } from './options';
import { intensitySettings } from './settings';
import { describeEstimate } from './wording';

function commandFor(context: ExportContext, { options }: IntensityEstimate): string {
  const { bandwidthSpace, bandwidthTime, grid } = intensitySettings(context.work);
  const { estimator, extent, groups, trim } = options;
  const temporal = extent === 'temporal';
  const switches = [
    estimator === 'partition' && 'adaptive',
    estimator === 'direct' && 'direct',
    temporal && 'temporal',
  ];
  return commandLine(context, 'intensity', [
    ...switches.flatMap((name): [string][] => (name ? [[name]] : [])),
    ...settingWords<object>({ ...(!temporal && { bandwidthSpace }), bandwidthTime, grid }, { grid: null }),
    ...(estimator === 'fixed' ? [] : settingWords<object>({ groups, trim }, parseIntensityOptions())),
  ]);
}

export function intensitySection(context: ExportContext, estimate: IntensityEstimate): Section {
  const { dataset } = context;
  const {
    grid,
    values: { space, time },
  } = estimate;
  return {
    title: 'Intensity',
    blocks: [
      { kind: 'facts', facts: describeEstimate(dataset.frame, estimate) },
      ...warningBlocks([...estimate.warnings, estimate.approximation]),
      space && figureBlock('intensity-space', (width) => spatialMargin(dataset, { grid, space }, width)),
      figureBlock('intensity-time', (width) =>
        temporalMargin(dataset, { grid, time }, maxIndex(time), width),
      ),
      ...fieldsOf(dataset.frame, estimate)
        .slice(0, 1)
        .map((field) =>
          figureBlock('intensity-joint', (width) => fieldPanels(dataset, 'Joint intensity', field, width)),
        ),
      { kind: 'code', text: commandFor(context, estimate) },
    ],
  };
}
