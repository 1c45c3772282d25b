import type { Verdict } from '../../analyses/answer/result';
import type { ReadOptions } from '../../formats/options';

export interface Example {
  /** Stands in links, so it never changes. */
  id: string;
  title: string;
  where: string;
  /** What the first screen says of it, and the same in a few words. */
  verdict: Verdict;
  shows: string;
  about: string;
  /** Absent for those of scripts/simulated-examples.ts. */
  credit?: string;
  /** Names of files in public/examples. */
  file: string;
  windowFile?: string;
  readOptions?: ReadOptions;
}

const TOWN: ReadOptions = { window: { kind: 'rectangle', box: [0, 10, 0, 10] } };

export const EXAMPLES: Example[] = [
  {
    id: 'fires',
    title: 'Forest fires',
    where: 'Castilla-La Mancha, 1998–2007',
    verdict: 'recurring',
    shows: 'Changes over years and seasons',
    about: '8,488 fires, and a change in how they were recorded.',
    credit: 'Jorge Mateu, spatstat.data',
    file: 'castilla-la-mancha-fires.csv',
    windowFile: 'castilla-la-mancha-window.geojson',
  },
  {
    id: 'burkitt',
    title: 'Burkitt’s lymphoma',
    where: 'West Nile, Uganda, 1960–75',
    verdict: 'episodes',
    shows: 'A faint link, and no finding',
    about: '188 cases, mostly in children: few to judge by.',
    credit: 'Bailey and Gatrell (1995)',
    file: 'burkitt-lymphoma.csv',
    windowFile: 'burkitt-window.geojson',
    readOptions: { unit: 'km' },
  },
  {
    id: 'earthquakes',
    title: 'A week of earthquakes',
    where: 'California and Nevada, 2018',
    verdict: 'episodes',
    shows: 'Swarms that come and go',
    about: 'Most flare up and die down within hours or days.',
    credit: 'U.S. Geological Survey',
    file: 'usgs-earthquakes.csv',
    readOptions: { window: { kind: 'rectangle', box: [-125, -114, 32, 42] } },
  },
  {
    id: 'moved-market',
    title: 'A market that moves',
    where: 'An invented town, one year',
    verdict: 'lasting',
    shows: 'A lasting change',
    about: 'In July the market crosses town, and thefts follow it.',
    file: 'simulated-moved-market.csv',
    readOptions: TOWN,
  },
  {
    id: 'night-district',
    title: 'A night-time district',
    where: 'An invented town, four months',
    verdict: 'recurring',
    shows: 'Changes with the hour',
    about: 'One quarter is quiet by day and busy every night.',
    file: 'simulated-night-district.csv',
    readOptions: TOWN,
  },
  {
    id: 'fixed-map',
    title: 'A busy summer',
    where: 'An invented town, one year',
    verdict: 'none',
    shows: 'No sign of change',
    about: 'Events triple in summer, but everywhere alike.',
    file: 'simulated-fixed-map.csv',
    readOptions: TOWN,
  },
];
