// Inputs that defeat one shortcut or another. Each must finish in bounded memory.
import { writeFileSync } from 'node:fs';
import { randomLcg, randomNormal } from 'd3';
import { DATA, dataSet, NO_DATA, scratch, timeAndMemory, timeCommand } from '../measure.js';

const FINE = ['--bandwidth-space', 'diggle', '--bandwidth-time', 'sj'];
const ENVELOPE = ['--method', 'envelope'];

/** Nine events in ten lie within a hundredth of the window. */
function nestText(events) {
  const random = randomLcg(1);
  const near = randomNormal.source(random)(0.5, 0.005);
  const rows = Array.from({ length: events }, (_, i) =>
    i % 10 ? [near(), near(), random()] : [random(), random(), random()],
  );
  return ['x,y,t', ...rows].join('\n');
}

/** A ragged ring of 20,000 vertices around the unit square. */
function coastText() {
  const ring = Array.from({ length: 20_000 }, (_, i) => {
    const angle = (2 * Math.PI * i) / 20_000;
    const radius = 0.75 + 0.02 * Math.sin(37 * angle) + 0.005 * Math.sin(1999 * angle);
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
  return JSON.stringify({ type: 'Polygon', coordinates: [[...ring, ring[0]]] });
}

export default async function cliffs() {
  const [nest, largeNest, coast] = ['nest.csv', 'large-nest.csv', 'coast.geojson'].map(scratch);
  writeFileSync(nest, nestText(50_000));
  writeFileSync(largeNest, nestText(1_000_000));
  writeFileSync(coast, coastText());
  const real = (name, ...flags) => DATA && [...dataSet(name), ...flags];
  return Object.entries({
    'Small bandwidths: HSIC, aegiss, pure': real('aegiss', ...FINE, '--null', 'pure'),
    'Small bandwidths: HSIC, amazon, block': real('amazon', ...FINE),
    'A nest of 50,000: HSIC, block': [nest],
    'A nest of 50,000: HSIC, pure': [nest, '--null', 'pure'],
    'A nest of 50,000: envelope, block': [nest, ...ENVELOPE],
    'A nest of a million: HSIC, block': [largeNest],
    'A window of 20,000 vertices: envelope, 50,000 events': [
      nest,
      '--window',
      coast,
      ...ENVELOPE,
      '--bandwidth-space',
      0.1,
    ],
    '9,999 replicates: envelope, fmd, pure': real('fmd', ...ENVELOPE, '--null', 'pure', '--replicates', 9999),
    'A 128×128×64 grid: envelope, fmd, block': real('fmd', ...ENVELOPE, '--grid', '128,128,64'),
  }).map(([job, args]) =>
    args ? { job, measured: timeAndMemory(timeCommand(['test', ...args], 1)) } : { job, ...NO_DATA },
  );
}
