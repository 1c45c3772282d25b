// The public types. Each is taken from the source that makes or checks the value, so that they cannot drift apart.
import type { answerJson } from '../analyses/answer/json';
import type { AnswerSettings as WholeAnswerSettings } from '../analyses/answer/settings';
import type { checkJson } from '../analyses/check/json';
import type { hotspotsJson } from '../analyses/hotspots/json';
import type { HotspotSettings as WholeHotspotSettings } from '../analyses/hotspots/settings';
import type { IntensityOptions } from '../analyses/intensity/options';
import type { IntensityRequests, IntensitySwitches } from '../analyses/intensity/settings';
import type { knoxJson, nearRepeatJson } from '../analyses/knox/json';
import type { KnoxSettings as WholeKnoxSettings } from '../analyses/knox/settings';
import type { marksJson } from '../analyses/marks/json';
import type { MarksSettings as WholeMarksSettings } from '../analyses/marks/settings';
import type { regionJson, resultJson } from '../analyses/separability/json';
import type { Settings as WholeSettings } from '../analyses/separability/methods/settings';
import type { replicatesJson } from '../analyses/separability/replicates';
import type { SmoothingSettings } from '../analyses/surface/settings';
import type { Dataset as WholeDataset } from '../formats/dataset';
import type { ReadOptions as StoredReadOptions } from '../formats/options';
import type { readingJson } from '../formats/provenance';

export type { IntensityJson as IntensityResult } from '../analyses/intensity/tables';

/** A path, or a file in memory. */
export type Input = string | { name: string; data: string | Uint8Array };

/** The command's options for reading, under the same names. What is left out is guessed. */
export interface ReadOptions
  extends Omit<
    StoredReadOptions,
    'time' | 'mark' | 'label' | 'id' | 'boundaries' | 'window' | 'period' | 'filters' | 'crs' | 'kept'
  > {
  /** The coordinate system: a code such as 'EPSG:27700' or 27700, or words of its name. */
  crs?: string | number;
  /** One column; or a date and a clock; or year, month, day and so on. */
  time?: string | string[];
  /** False reads no mark. */
  mark?: string | false;
  /** The column that names findings; false for none. */
  label?: string | false;
  /** The column of the incident, animal or vehicle that a row belongs to; false for none. */
  id?: string | false;
  /** The path of a file of areas that name findings, or of roads. */
  boundaries?: string;
  /** A file's path, a WKT polygon, 'hull', 'box', or a rectangle. */
  window?: string | [xmin: number, xmax: number, ymin: number, ymax: number];
  /** Numbers, or dates as text. */
  period?: [start: number | string, end: number | string];
  /** Rules such as 'mag>=3' or 'cause=lightning|accident'. */
  filter?: string[];
}

/** The options of `sepscope test`, with the same defaults. */
export type Settings = Partial<WholeSettings>;
/** The options of `sepscope test --method marks`, or `residual`. */
export type MarksSettings = Partial<WholeMarksSettings>;
/** The options of `sepscope test --method knox`. `nearRepeat`, or bands, add the near-repeat table. */
export type KnoxSettings = Partial<WholeKnoxSettings> & {
  method: 'knox';
  null?: 'pure';
  nearRepeat?: boolean;
};
/** The options of `sepscope test --check`. */
export type CheckSettings = Settings & { simulations?: number };
/** The options of `sepscope hotspots`. */
export type HotspotSettings = Partial<WholeHotspotSettings>;
/** The options of `sepscope intensity`. */
export type IntensitySettings = Partial<
  SmoothingSettings & IntensityOptions & IntensitySwitches & IntensityRequests
>;

/**
 * Events that are ready to analyse, in order of time. Degrees have become kilometres, and dates days since
 * 1970-01-01 UTC. Treat it as read-only.
 */
export interface Dataset
  extends Pick<
    WholeDataset,
    'name' | 'pattern' | 'frame' | 'mark' | 'windowGuessed' | 'dropped' | 'warnings'
  > {
  /** A project file's settings, which `runTest` takes as its defaults. */
  settings?: Settings;
}

/** The columns and the period that a result used. */
type Provenance = { reading: ReturnType<typeof readingJson> };

/** The options of `sepscope analyse`, and the object that it prints with `--json`. */
export type AnswerSettings = Partial<WholeAnswerSettings>;
export type AnswerResult = ReturnType<typeof answerJson> & Provenance;

export type Region = ReturnType<typeof regionJson>;
/** The object that `sepscope test --json` prints. */
export type Result = ReturnType<typeof resultJson> & Provenance;
export type Replicates = Awaited<ReturnType<typeof replicatesJson>>;
export type HotspotsResult = ReturnType<typeof hotspotsJson> & Provenance;
export type KnoxResult = ReturnType<typeof knoxJson> &
  Provenance & { nearRepeat?: ReturnType<typeof nearRepeatJson> };
export type MarksResult = ReturnType<typeof marksJson> & Provenance;
export type CheckResult = Result & { check: ReturnType<typeof checkJson> };

export interface RunOptions {
  /** Worker threads; by default the machine's cores, up to 8. With 0 the test runs on the calling thread. */
  workers?: number;
  signal?: AbortSignal;
  /** `done` runs from 0 to 1 within each stage. */
  onProgress?(progress: { stage: string; done: number }): void;
}

export interface SimulateOptions {
  /** The model's parameters, as for `--set`. */
  set?: Record<string, number | string>;
  /** For `custom`, `lgcp` and `dpp`: the rate of events, as a formula in x, y and t. */
  intensity?: string;
  window?: [xmin: number, xmax: number, ymin: number, ymax: number];
  period?: [start: number, end: number];
  /** Asks for the rate behind the events. */
  field?: boolean;
  seed?: number;
}

export interface SimulatedDataset extends Dataset {
  truth: { separable: boolean; reason: string };
  /** `x`, `y` and `t` are a grid's axes; the others run through x fastest, then y, then t. `Z` is the hidden field. */
  field?: Record<'x' | 'y' | 't' | 'intensity' | 'S', Float64Array> & { Z?: Float64Array };
}
