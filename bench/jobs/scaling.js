// Ten times the events should cost at most ten times the time. Few replicates keep this short.
import { clustered, inSeconds, scratch, timeCommand } from '../measure.js';

const [FEW, MANY] = [5000, 50_000];
const LINES = [
  'test --null wrap --replicates 19',
  'test --method envelope --null shift --replicates 199',
  'test --method deviation --deviation log-ratio --replicates 199',
  'test --all --replicates 99',
  'test --method lasting --events-csv',
  'intensity --at events',
  'intensity --direct',
  'intensity --direct --at events',
  'intensity --adaptive --separable --at events',
];

export default async () =>
  LINES.map((line) => {
    const [command, ...flags] = line.split(' ');
    if (line.endsWith('-csv')) flags.push(scratch('output.csv'));
    const [few, many] = [FEW, MANY].map(
      (events) => timeCommand([command, clustered(events), ...flags], 1).seconds,
    );
    return {
      job: `5,000 and 50,000 events: ${line}`,
      measured: `${inSeconds(few)} and ${inSeconds(many)}`,
      note: `${(many / few).toFixed(1)}×`,
    };
  });
