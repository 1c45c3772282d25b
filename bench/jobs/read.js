// A million rows through `sepscope inspect`, from starting Node to its last line of output.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, randomLcg } from 'd3';

const ROWS = 1_000_000;
const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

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
    'none',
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

function secondsToInspect(path) {
  const began = performance.now();
  const { events } = JSON.parse(execFileSync(process.execPath, [CLI, 'inspect', path, '--json']));
  if (events !== ROWS) throw new Error(`Only ${events} of ${ROWS} rows were read.`);
  return (performance.now() - began) / 1000;
}

export default async function readJobs() {
  const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
  const path = join(folder, 'events.csv');
  try {
    return Object.entries(LAYOUTS).map(([name, layout]) => {
      writeFileSync(path, fileText(layout));
      return {
        job: `Read a million rows: ${name}`,
        measured: `${median([0, 1, 2], () => secondsToInspect(path)).toFixed(2)} s`,
        target: layout[2] ?? '3 s',
        note: `${Math.round(statSync(path).size / 1e6)} MB in random order; the whole inspect command, median of 3`,
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
