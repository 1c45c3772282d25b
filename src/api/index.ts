// The package's entry for Node. sepscope.d.ts is its published face, and each export is checked against it.

import { resultJson } from '../analyses/separability/json';
import { runTest as test } from '../analyses/separability/run-test';
import { parseSettings, settingsSchema } from '../analyses/separability/settings';
import { drawPattern } from '../analyses/simulate/simulate';
import { inlineRunner } from '../engine/inline';
import { parseWith, wholeNumber } from '../engine/schema';
import { PLAIN_FRAME, requirePlaces } from '../formats/frame';
import { readOptionsSchema } from '../formats/options';
import { loadInput } from '../node/input';
import { nodePool } from '../node/pool';
import { InputError } from '../stats/input-error';
import type * as Api from './sepscope';

export { isInputError } from '../stats/input-error';

/** A misspelt option would otherwise give the default's result in silence. */
function refuseUnknown(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`There is no option "${unknown}". The options are ${known.join(', ')}.`);
}

export const readEvents: typeof Api.readEvents = async (input, options = {}) => {
  refuseUnknown(
    options,
    Object.keys(readOptionsSchema.shape).map((key) => (key === 'filters' ? 'filter' : key)),
  );
  const files = [input]
    .flat()
    .map((file) =>
      typeof file === 'string' ? file : { name: file.name, blob: new Blob([file.data.slice()]) },
    );
  const { time, window, period } = options;
  const flags = {
    ...options,
    time: time === undefined ? undefined : [time].flat(),
    window: window?.toString(),
    period: period?.join(),
  };
  const { dataset, project } = await loadInput(files, flags, { placesOptional: true });
  return { ...dataset, settings: project?.settings };
};

export const runTest: typeof Api.runTest = async (dataset, given = {}, { workers, ...options } = {}) => {
  refuseUnknown(given, Object.keys(settingsSchema.shape));
  requirePlaces(dataset);
  const settings = parseSettings({ ...dataset.settings, ...given });
  if (workers !== undefined) parseWith(wholeNumber('workers', 0, 256), workers);
  const pool = workers === 0 ? null : nodePool(workers);
  try {
    return resultJson(dataset, await test(dataset.pattern, settings, pool ?? inlineRunner(), options));
  } finally {
    pool?.close();
  }
};

export const simulate: typeof Api.simulate = (model, options = {}) => {
  refuseUnknown(options, ['set', 'seed']);
  const { seed } = parseSettings({ seed: options.seed });
  const { pattern, mark } = drawPattern({ model, values: options.set, seed });
  return { name: model, pattern, mark, frame: PLAIN_FRAME, windowGuessed: false, dropped: 0, warnings: [] };
};
