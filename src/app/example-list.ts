import type { ReadOptions } from '../formats/options';

export interface Example {
  /** Stands in links, so it never changes. */
  id: string;
  title: string;
  where: string;
  question: string;
  credit: string;
  /** Names of files in public/examples. */
  file: string;
  windowFile?: string;
  readOptions?: ReadOptions;
}

export const EXAMPLES: Example[] = [
  {
    id: 'fires',
    title: 'Forest fires',
    where: 'Castilla-La Mancha, 1998–2007',
    question: '8,488 fires over ten years. Did the map of risk change, or the way that fires were recorded?',
    credit: 'Jorge Mateu, spatstat.data',
    file: 'castilla-la-mancha-fires.csv',
    windowFile: 'castilla-la-mancha-window.geojson',
  },
  {
    id: 'burkitt',
    title: 'Burkitt’s lymphoma',
    where: 'West Nile, Uganda, 1960–75',
    question: '188 cases in children, and a verdict that depends on which question is asked.',
    credit: 'Bailey and Gatrell (1995)',
    file: 'burkitt-lymphoma.csv',
    windowFile: 'burkitt-window.geojson',
  },
  {
    id: 'earthquakes',
    title: 'A week of earthquakes',
    where: 'California and Nevada, 2018',
    question: 'Longitudes, latitudes and clock times, with swarms that come and go within days.',
    credit: 'U.S. Geological Survey',
    file: 'usgs-earthquakes.csv',
    readOptions: { window: { kind: 'rectangle', box: [-125, -114, 32, 42] } },
  },
];
