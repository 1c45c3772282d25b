// What the command of an analysis declares. The program turns it into flags, files and printed text.
import type { Command } from 'commander';
import type { AnyAnalysis, ExportFile, Given } from '../contract/analysis';
import type { Dataset } from '../formats/dataset';
import type { Input, InputFlags } from '../node/input';
import type { RunFlags } from './run';

export type Flags = InputFlags & RunFlags & Given;

/** What a command has found. The results go with `analyses`. */
export interface Outcome {
  dataset: Dataset;
  flags: Flags;
  outputs: Outputs;
  analyses: AnyAnalysis[];
  results: unknown[];
  /** What the others say about the first one's verdict. */
  caveats: string[];
}

export interface AnalysisCommand {
  name: string;
  alias?: string;
  description: string;
  /** The command has a flag for each of their files. */
  analyses: AnyAnalysis[];
  addOptions(command: Command): Command;
  /** Which of them the flags ask for, in the order of printing; by default the first. Refuses flags that clash. */
  choose?(flags: Flags): AnyAnalysis[];
  /** Why these flags cannot be run on the data, beyond the analyses' own objections. */
  whyUnavailable?(dataset: Dataset, flags: Flags): string | undefined;
  /** Settings that the flags take from the data, such as a column. */
  settingsFrom?(input: Input, flags: Flags): Promise<Given>;
  /** False where the work is one undivided job, so that no workers should start while the file is read. */
  needsWorkers?(flags: Flags): boolean;
  /** The tasks whose code the workers should load while the file is read. */
  expects?(flags: Flags): string[];
  /** Joins the warnings. */
  notes?(outcome: Outcome): string[];
  print?(outcome: Outcome): Promise<void>;
}

export interface Outputs {
  files: Map<ExportFile, string>;
  /** The folder of --figures. */
  figures?: string;
  /** Those that the flags chose, and those whose files are asked for. */
  analyses: AnyAnalysis[];
}
