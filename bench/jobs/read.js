// A million rows through `sepscope inspect`, from starting Node to its last line of output.
import { statSync, writeFileSync } from 'node:fs';
import { randomLcg } from 'd3';
import { scratch, timeAndMemory, timeCommand } from '../measure.js';

const ROWS = 1_000_000;

const LAYOUTS = {
  'x, y and t': [
    'x,y,t',
    ({ u, v, w }) => `${(1e5 * u).toFixed(1)},${(1e5 * v).toFixed(1)},${(1000 * w).toFixed(3)}`,
  ],
  'degrees and ISO times': [
    'time,latitude,longitude,mag',
    ({ lat, lon, iso, v }) => `${iso},${lat},${lon},${(5 * v).toFixed(1)}`,
  ],
  'GeoJSON, one feature a line': [
    '',
    ({ lat, lon, iso }) =>
      `{"type":"Feature","properties":{"time":"${iso}"},"geometry":{"type":"Point","coordinates":[${lon},${lat}]}}`,
  ],
  'a police export with quotes and 12-hour dates': [
    'ID,Date,Block,Type,Latitude,Longitude,Location',
    ({ i, lat, lon, iso }) => {
      const [year, month, day, hour, minute] = iso.split(/\D/);
      const clock = `${hour % 12 || 12}:${minute}:00 ${hour < 12 ? 'AM' : 'PM'}`;
      return `${i},${month}/${day}/${year} ${clock},012XX N MAIN ST,THEFT,${lat},${lon},"(${lat}, ${lon})"`;
    },
  ],
};

function fileText([header, spell]) {
  const random = randomLcg(1);
  const lines = Array.from({ length: ROWS }, (_, i) => {
    const [u, v, w] = [random(), random(), random()];
    const iso = new Date(1.3e12 + 3e11 * w).toISOString();
    return spell({ i, u, v, w, iso, lon: (-88 + u).toFixed(6), lat: (41 + v).toFixed(6) });
  });
  return `${header}\n${lines.join('\n')}\n`;
}

export default async () =>
  Object.entries(LAYOUTS).map(([name, layout]) => {
    const path = scratch('events.csv');
    writeFileSync(path, fileText(layout));
    const run = timeCommand(['inspect', path, '--json']);
    const { events } = JSON.parse(run.stdout);
    if (events !== ROWS) throw new Error(`Only ${events} of ${ROWS} rows were read.`);
    const note = `${Math.round(statSync(path).size / 1e6)} MB in random order`;
    return { job: `Read a million rows: ${name}`, measured: timeAndMemory(run), note };
  });
