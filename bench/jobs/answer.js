// The whole answer, from the command's start to its exit.
import { writeFileSync } from 'node:fs';
import { drawn, PLACES, toCsv } from '../../test/fixtures/trials/patterns.mjs';
import { DATA, dataSet, NO_DATA, scratch, timeAndMemory, timeCommand } from '../measure.js';

function timeAnswer(...input) {
  const run = timeCommand(['analyse', ...input, '--json']);
  return { measured: timeAndMemory(run), note: JSON.parse(run.stdout).verdict };
}

const real = (name) => (DATA ? timeAnswer(...dataSet(name)) : NO_DATA);

function invented(place, events) {
  const rows = drawn(place, events, 0, 0, (r) => r())(1).map((event) =>
    event.map((value) => value.toFixed(6)),
  );
  writeFileSync(scratch('events.csv'), toCsv(rows));
  return scratch('events.csv');
}

export default async function answerJobs() {
  return [
    { job: 'The answer: fmd', ...real('fmd') },
    { job: 'The answer: aegiss', ...real('aegiss') },
    { job: 'The answer: 100,000 events, a fixed map', ...timeAnswer(invented(PLACES.towns, 1e5)) },
    { job: 'The answer: 100,000 events, a step', ...timeAnswer(invented(PLACES.step, 1e5)) },
    {
      job: 'The same, with its report',
      ...timeAnswer(scratch('events.csv'), '--report', scratch('report.html')),
    },
    { job: 'The answer: a million events, a step', ...timeAnswer(invented(PLACES.step, 1e6)) },
  ];
}
