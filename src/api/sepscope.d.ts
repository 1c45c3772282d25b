/** A path, or a file in memory. */
export type Input = string | { name: string; data: string | Uint8Array };

/** The command's options for reading, under the same names. What is left out is guessed. */
export interface ReadOptions {
  x?: string;
  y?: string;
  /** One column; or a date and a clock; or year, month, day and so on. */
  time?: string | string[];
  /** False reads no mark. */
  mark?: string | false;
  /** The column of how many events each row stands for. */
  count?: string;
  /** A file's path, a WKT polygon, 'hull', 'box', or a rectangle. */
  window?: string | [xmin: number, xmax: number, ymin: number, ymax: number];
  /** Numbers, or dates as text. */
  period?: [start: number | string, end: number | string];
  /** Rules such as 'mag>=3' or 'cause=lightning|accident'. */
  filter?: string[];
  mergeDuplicates?: boolean;
  swap?: boolean;
  coordinates?: 'planar' | 'geographic' | 'none';
  timeFormat?:
    | 'number'
    | 'date'
    | 'year'
    | 'epoch-s'
    | 'epoch-ms'
    | 'epoch-us'
    | 'epoch-ns'
    | 'excel'
    | 'julian'
    | 'mjd'
    | 'week';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  decimal?: 'point' | 'comma';
  delimiter?: 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space';
  encoding?: string;
  sheet?: string;
  /** Reads the file as that release did. */
  reader?: '0.1';
}

/** The options of `sepscope test`, with the same defaults. */
export interface Settings {
  method?: 'hsic' | 'envelope' | 'deviation' | 'chi2' | 'fisher';
  null?: 'block' | 'pure' | 'shift' | 'wrap' | 'reconstruction' | 'asymptotic';
  blocks?: number;
  replicates?: number;
  seed?: number;
  alpha?: number;
  bandwidthSpace?: number | 'median' | 'diggle' | 'oversmooth';
  bandwidthTime?: number | 'median' | 'sj' | 'sj-solve' | 'silverman';
  grid?: [nx: number, ny: number, nt: number] | null;
  cells?: [nx: number, ny: number, nt: number] | null;
  function?: 'joint' | 'space' | 'time';
  measure?: 'erl' | 'area' | 'cont' | 'rank';
  alternative?: 'two-sided' | 'greater' | 'less';
  support?: 'events' | 'window';
  deviation?: 'absolute' | 'inverse' | 'log-ratio' | 'integral';
  // The reconstruction null. Null leaves a value to the data.
  kRange?: [space: number, time: number] | null;
  dRange?: [space: number, time: number] | null;
  neighbours?: number;
  marginBandwidth?: [space: number, time: number] | null;
  energyWeights?: [K: number, D: number, intensity: number];
  iterations?: number | null;
  rejections?: number;
}

/** Events that are ready to test. Treat it as read-only. */
export interface Dataset {
  name: string;
  /** In order of time. Degrees have become kilometres, and dates days since 1970-01-01 UTC. */
  pattern: {
    x: Float64Array;
    y: Float64Array;
    t: Float64Array;
    window: {
      /** Each polygon is an outer ring and then its holes. */
      polygons: [x: number, y: number][][][];
      box: [xmin: number, xmax: number, ymin: number, ymax: number];
      area: number;
    };
    period: [start: number, end: number];
  };
  /** How those numbers relate to the file's. */
  frame: {
    space:
      | { kind: 'planar'; xName: string; yName: string }
      | { kind: 'geographic'; centre: [longitude: number, latitude: number] }
      | { kind: 'none' };
    time: { kind: 'number' | 'date'; name: string };
  };
  mark?: { name: string; values: Float64Array };
  /** No window was given, so it was guessed from the events. */
  windowGuessed: boolean;
  /** Rows that gave no event. */
  dropped: number;
  warnings: string[];
  /** A project file's settings, which `runTest` takes as its defaults. */
  settings?: Settings;
}

export interface Region {
  kind: 'excess' | 'deficit';
  /** In the file's coordinates. */
  centre: [x: number, y: number];
  /** From and to: numbers, or ISO dates. */
  period: (number | string)[];
  observed: number;
  expected: number;
  ratio: number | null;
  area: number;
  cells: number;
  /** False where the region's own counts do not lean its way. Such regions come last. */
  supported: boolean;
}

/** The object that `sepscope test --json` prints. */
export interface Result {
  version: string;
  events: number;
  dropped: number;
  windowGuessed: boolean;
  method: string;
  null: string;
  p: number;
  statistic: number;
  /** Fewer than were asked for where the null has no more. */
  replicates: number;
  smallestP: number;
  seed: number;
  bandwidth: { space: number; time: number };
  /** With the envelope method. Regions come strongest first. */
  cells?: { tested: number; above: number; below: number };
  regions?: Region[];
  /** How large data were binned or compressed; null where the result is exact. */
  approximation: string | null;
  warnings: string[];
  settings: Settings;
}

export interface RunOptions {
  /** Worker threads; by default the machine's cores. With 0 the test runs on the calling thread. */
  workers?: number;
  signal?: AbortSignal;
  /** `done` runs from 0 to 1 within each stage. */
  onProgress?(progress: { stage: string; done: number }): void;
}

export interface SimulateOptions {
  /** The model's parameters, as for `--set`. */
  set?: Record<string, number | string>;
  seed?: number;
}

/** Reads a data file, several of one layout, or a project file. */
export function readEvents(input: Input | Input[], options?: ReadOptions): Promise<Dataset>;

/** Runs one test of separability. The result depends on the events and the settings alone. */
export function runTest(dataset: Dataset, settings?: Settings, options?: RunOptions): Promise<Result>;

/** Draws a pattern in the unit square, from time 0 to 1. */
export function simulate(model: string, options?: SimulateOptions): Dataset;

/** Whether an error is a fault in the data or the options. Its message names the cause and the remedy. */
export function isInputError(error: unknown): error is Error;
