// What an analysis declares. The store, the project file, the command, the API and the report know no more of it.
import type { Computation, Lookup } from '../engine/cache';
import type { Section } from '../exports/blocks';
import type { Dataset, Source } from '../formats/dataset';
import type { ReadOptions } from '../formats/options';

/** Settings as flags or a program gave them, not yet checked. */
export type Given = Record<string, unknown>;

/** Settings that saved work keeps, under `field`. */
export interface SavedSettings<Field extends string, Settings> {
  field: Field;
  names: string[];
  /** Fills in the defaults, passes over other names, and refuses what is out of range. */
  parse(given?: unknown): Settings;
  /** The settings that are in the data's units, and go back to their defaults when those change. */
  inUnitsOf?: Partial<Record<'space' | 'time' | 'mark', (keyof Settings & string)[]>>;
}

/** What files are made from. `Work` is the part of the saved settings that an analysis reads. */
export interface Findings<Work = unknown> extends Lookup {
  work: Work & { sources: Source[]; readOptions: ReadOptions };
  /** The files as the user named them to the command, and the project that they held, if any. */
  given?: { paths: string[]; project: (Work & { readOptions: ReadOptions }) | null };
}

/** Text, whole or in pieces. */
export type Content = string | Iterable<string | Uint8Array<ArrayBuffer>>;

export interface ExportFile<Made> {
  /** The command's option; none where --json or --output gives the same. */
  flag?: string;
  label: string;
  about: string;
  /** Follows the data's name in the file's. */
  suffix: string;
  write(findings: Made): Promise<Content>;
}

/** What an analysis adds to each row of the events' table. */
export interface EventColumns {
  names: string[];
  at(event: number): (string | number | null)[];
}

/** All but the settings and labels should load on demand: the registry is part of the first screen. */
export interface Analysis<Settings, Result, Work, Partial = Result>
  extends Computation<Settings, Result, Partial> {
  /** Its own settings, where it has any beyond those of the analyses that it builds on. */
  saved?: Omit<SavedSettings<string, object>, 'inUnitsOf'>;
  /** The fields of the saved settings that its flags change. */
  reads: string[];
  /** The names that the command and the API take. */
  optionNames: string[];
  /** The saved settings, with `given` laid over them. */
  settingsFor(work: Work, given?: Given): Settings;
  /** Why it cannot be run on these data. */
  objection(dataset: Dataset): string | undefined;
  /** What its command prints, if it has one. */
  json?(dataset: Dataset, result: Result): Promise<object>;
  text?(dataset: Dataset, result: Result): Promise<string>;
  report(findings: Findings<Work>): Promise<Section[]>;
  /** The ids of the analyses that are shown wherever this one is. */
  brings?: string[];
  /** What it has to say about another analysis's verdict, by that one's id. This stands wherever both are shown. */
  remarks?: { [id in string]?: (findings: Findings<Work>) => Promise<string | undefined> };
  files?: ExportFile<Findings<Work>>[];
  eventColumns?(findings: Findings<Work>): Promise<EventColumns>;
  /** The command line that repeats it, for the Export menu. */
  command?: { label: string; line(findings: Findings<Work>): Promise<string> };
}
