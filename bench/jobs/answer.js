// The whole answer, from the command's start to its exit.
import { writeFileSync } from 'node:fs';
import { drawn, PLACES, toCsv } from '../../test/fixtures/trials/patterns.mjs';
import { DATA, dataSet, inScratchFolder, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

function timeAnswer(input, runs) {
  const run = timeCommand(['analyse', ...input, '--json'], runs);
  return { measured: timeAndMemory(run), note: JSON.parse(run.stdout).verdict };
}

const real = (name) => (DATA ? timeAnswer(dataSet(name)) : NO_DATA);

const invented = (place, events) =>
  inScratchFolder((path) => {
    const rows = drawn(place, events, 0, 0, (r) => r())(1).map((event) =>
      event.map((value) => value.toFixed(6)),
    );
    writeFileSync(path('events.csv'), toCsv(rows));
    return timeAnswer([path('events.csv')], 1);
  });

export default async function answerJobs() {
  return [
    { job: 'The answer: fmd', target: '1.5 s', ...real('fmd') },
    { job: 'The answer: aegiss', target: '3 s', ...real('aegiss') },
    { job: 'The answer: 100,000 events, a step', target: '8 s', ...invented(PLACES.step, 1e5) },
    { job: 'The answer: 100,000 events, a fixed map', target: '8 s', ...invented(PLACES.towns, 1e5) },
    { job: 'The answer: a million events, a step', target: '20 s, 1 GB', ...invented(PLACES.step, 1e6) },
  ];
}
