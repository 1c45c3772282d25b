import { expect, test } from 'vitest';
import { assemble, firstParts } from '../../src/analyses/answer/compose';
import { parseAnswerSettings } from '../../src/analyses/answer/settings';
import { loadInput } from '../../src/api/load-input';
import { EXAMPLES } from '../../src/app/examples/list';
import { ResultCache } from '../../src/engine/cache';
import { inlineRunner } from '../../src/engine/inline';

// The fires take too long here; their lesson's browser test finds the season.
test.each(EXAMPLES.filter(({ id }) => id !== 'fires'))(
  '$id gives the verdict on its card',
  async (example) => {
    const { file, windowFile, readOptions, verdict } = example;
    const window = windowFile ? `public/examples/${windowFile}` : readOptions.window.box.join();
    const { dataset } = await loadInput([`public/examples/${file}`], { window });
    // Fewer replicates than the page's, to be quick.
    const settings = parseAnswerSettings({ replicates: 299 });
    const parts = await firstParts(settings, new ResultCache(dataset, inlineRunner()).lookup());
    expect(assemble(parts, dataset).verdict).toBe(verdict);
  },
);
