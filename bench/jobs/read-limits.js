// Files that are small on disk and costly to read, through `sepscope inspect`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { inSeconds, scratch, timeAndMemory, timeCommand } from '../measure.js';

const WIDE = fileURLToPath(new URL('../../test/fixtures/trials/wide-million.parquet', import.meta.url));
const EVENTS = 60;

function kmz(before) {
  const placemarks = Array.from(
    { length: EVENTS },
    (_, i) =>
      `<Placemark><TimeStamp><when>${1950 + i}-03-13</when></TimeStamp><Point><coordinates>${11 + i / 99},${46 + (i % 7) / 9}</coordinates></Point></Placemark>`,
  );
  const path = scratch('events.kmz');
  const text = `<kml><Document>${before}${placemarks.join('')}</Document></kml>`;
  writeFileSync(path, zipSync({ 'doc.kml': strToU8(text) }, { level: 1 }));
  return path;
}

function reading(job, path, expected) {
  const run = timeCommand(['inspect', path, '--json'], 1);
  const { events } = JSON.parse(run.stdout);
  if (events !== expected) throw new Error(`Only ${events} of ${expected} events were read.`);
  return { job, measured: timeAndMemory(run) };
}

function refusing(job, path) {
  const began = performance.now();
  try {
    timeCommand(['inspect', path], 1);
  } catch (error) {
    if (!error.message.includes('One element')) throw error;
    return { job, measured: inSeconds((performance.now() - began) / 1000) };
  }
  throw new Error(`${path} was not refused.`);
}

const STYLE = `<Style><BalloonStyle><text>${'a balloon '.repeat(240)}</text></BalloonStyle></Style>`;

export default async () => [
  reading('Read a million rows of 63 columns from Parquet', WIDE, 1_000_000),
  reading('Read a KMZ with 30,000 styles, 74 MB unpacked', kmz(STYLE.repeat(30_000)), EVENTS),
  refusing('Refuse a KMZ with one element of 100 MB', kmz(`<description>${'a'.repeat(1e8)}</description>`)),
];
