// What an analysis declares. The store, saved work, the command, the API and the report know no more of it.
//
// Its life: `settingsFor` takes its settings from the open work and from any flags. The cache calls `run` with them,
// unless it has the result already. `json` and `text` then print the result, and `report`, `files` and
// `eventColumns` ask the cache for it again when they are exported.
import type { Computation, Lookup } from '../engine/cache';
import type { Section } from '../exports/blocks';
import type { Dataset, Source } from '../formats/dataset';
import { NO_PLACES } from '../formats/frame';
import type { ReadOptions } from '../formats/options';

/** Settings as flags or a program gave them, not yet checked. */
export type Given = Record<string, unknown>;

/** The settings of every analysis, as the store, a project file and a link hold them. Each analysis declares its field. */
// biome-ignore lint/suspicious/noEmptyInterface: the analyses merge their fields into it.
export interface AllSettings {}

/** An analysis that came to its end, with the settings of that moment. */
export interface Finished {
  analysis: string;
  with: AllSettings;
}

/** All that it takes to get the results again. A setting added to an analysis is stored with no more ado. */
export interface Work extends AllSettings {
  sources: Source[];
  readOptions: ReadOptions;
  finished?: Finished[];
}

/** Settings that saved work keeps, under `field`. */
export interface SavedSettings<Field extends keyof AllSettings> {
  field: Field;
  names: string[];
  /** Fills in the defaults, passes over other names, and refuses what is out of range. */
  parse(given?: unknown): AllSettings[Field];
  /** The settings that are in the data's units, and go back to their defaults when those change. */
  inUnitsOf?: Partial<Record<'space' | 'time' | 'mark', (keyof AllSettings[Field] & string)[]>>;
}

/** What the report and the other files are made from: the work, and the way to its results. */
export interface ExportContext extends Lookup {
  work: Work;
  /** Those that the files show, in the order of the report. */
  analyses: AnyAnalysis[];
  /** The files as the user named them to the command, and the project that they held, if any. */
  given?: { paths: string[]; project: Work | null };
}

/** Text, whole or in pieces. */
export type Content = string | Iterable<string | Uint8Array<ArrayBuffer>>;

export interface ExportFile {
  /** The command's option; none where --json or --output gives the same. */
  flag?: string;
  label: string;
  about: string;
  /** Follows the data's name in the file's. */
  suffix: string;
  write(context: ExportContext): Promise<Content>;
}

/** What an analysis adds to each row of the events' table. */
export interface EventColumns {
  names: string[];
  /** Programs read columns by position, so those that came after a release stand after all others. */
  last?: boolean;
  at(event: number): (string | number | null)[];
}

/** All but the settings and labels should load on demand: the registry is part of the first screen. */
export interface Analysis<Settings, Result, Partial = Result> extends Computation<Settings, Result, Partial> {
  /** Its own settings, where it has any beyond those of the analyses that it builds on. */
  saved?: { [Field in keyof AllSettings]: SavedSettings<Field> }[keyof AllSettings];
  /** The fields of the saved settings that its flags change. */
  reads: string[];
  /** The names that the command and the API take. */
  optionNames: string[];
  /** The saved settings, with `given` laid over them. */
  settingsFor(work: AllSettings, given?: Given): Settings;
  /** Why it cannot be run on these data. */
  whyUnavailable(dataset: Dataset): string | undefined;
  /** What its command prints, if it has one. */
  json?(dataset: Dataset, result: Result): Promise<object>;
  text?(dataset: Dataset, result: Result): Promise<string>;
  report(context: ExportContext): Promise<Section[]>;
  /** The page runs it as soon as data are open, so its ending is no choice of the user's. */
  runsUnasked?: boolean;
  /** The route of its tab, where work can open on it. */
  opensAt?: string;
  /** The ids of the analyses that are shown wherever this one is. */
  alsoShows?: string[];
  /** What it has to say about another analysis's verdict, by that one's id. This stands wherever both are shown. */
  caveats?: { [id in string]?: (context: ExportContext) => Promise<string | undefined> };
  files?: ExportFile[];
  eventColumns?(context: ExportContext): Promise<EventColumns | EventColumns[]>;
  /** The command line that repeats it, for the Export menu. */
  command?: { label: string; line(context: ExportContext): Promise<string> };
}

export type AnyAnalysis = Analysis<unknown, unknown, unknown>;

/** Why an analysis in space and time cannot be run on events with no places. */
export const needsPlaces = ({ frame }: Dataset) => (frame.space.kind === 'none' ? NO_PLACES : undefined);
