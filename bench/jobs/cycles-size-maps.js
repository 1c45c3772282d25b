// Three parts of the answer, one after another on one thread.
import { join } from 'node:path';
import { runCycles } from '../../src/analyses/cycles/run';
import { cycleSettingsSchema } from '../../src/analyses/cycles/settings';
import { runMaps } from '../../src/analyses/maps/run';
import { runSize } from '../../src/analyses/size/run';
import { inlineRunner } from '../../src/engine/inline';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { loadInput } from '../../src/node/input';
import { dated, independent, seasonal } from '../../test/helpers/planted.js';
import { DATA, inSeconds, NO_DATA } from '../measure.js';

async function timeParts(dataset) {
  const [settings, runner, seconds] = [cycleSettingsSchema.parse({}), inlineRunner(), []];
  for (const run of [runCycles, runSize, runMaps]) {
    const began = performance.now();
    await run(dataset, settings, runner);
    seconds.push((performance.now() - began) / 1000);
  }
  return { measured: inSeconds(seconds.reduce((a, b) => a + b)), note: seconds.map(inSeconds).join(' + ') };
}

const real = async (name) =>
  DATA ? timeParts((await loadInput([join(DATA, `${name}.csv`)], {})).dataset) : NO_DATA;

function million() {
  const { pattern } = dated(independent(seasonal('day', 1461, 0.2), 1e6)(1), 1461);
  return timeParts({ pattern, frame: { ...PLAIN_FRAME, time: { kind: 'date', name: 'date' } } });
}

export default async function partsJobs() {
  return [
    { job: 'Cycles, size and maps: fmd', target: '0.5 s', ...(await real('fmd')) },
    { job: 'Cycles, size and maps: aegiss', target: '1.5 s', ...(await real('aegiss')) },
    { job: 'Cycles, size and maps: a million dated events', target: '6 s', ...(await million()) },
  ];
}
