import type { Cycle } from '../../stats/calendar';
import type { Bandwidth } from '../../stats/pattern';
import type { Size } from '../../stats/size/size';
import type { CyclesResult } from '../cycles/cycles';
import type { Hotspot, HotspotsResult } from '../hotspots/result';
import type { Lasting } from '../lasting/lasting';
import type { MapsResult } from '../maps/fit';
import type { AnswerSettings } from './settings';

/** `episodes`: place and time are linked, but passing clusters could be the whole cause. */
export type Verdict = 'lasting' | 'recurring' | 'episodes' | 'none';

export interface Linked {
  /** Of the scan and the smooth scales together. */
  p: number;
  replicates: number;
}

/** What the five questions have given so far. Null is not yet known. */
export interface Parts {
  settings: AnswerSettings;
  /** The whole search. Show `Answer.hotspots`, which never go against the verdict. */
  scan: HotspotsResult;
  linked: Linked | null;
  lasting: Lasting | null;
  cycles: CyclesResult | null;
  size: Size | null;
  /** Stays null under the verdict `none`, where one map is the answer. */
  maps: MapsResult | null;
}

export type Question = 'linked' | 'hotspots' | 'lasting' | 'cycles' | 'size' | 'maps';

export interface Sentence {
  about: Question;
  text: string;
  /** The few that tell what happened. The others say how much, how surely and what to do. */
  main: boolean;
}

/** What stands behind one question, in plain words. */
export interface Evidence {
  about: Question;
  question: string;
  /** A few words: "Yes", "No sign of it", "About 28%". */
  answer: string;
  p: number | null;
  /** What the data were compared with, or how the figure was found. */
  null: string;
  assumption: string;
  replicates: number | null;
}

/** Where the first map shows the main finding. */
export interface FirstView {
  time: number;
  bandwidth: Bandwidth;
  /** The finding is this hot spot, by its index. */
  hotspot: number | null;
}

/** Published as it grows: hot spots, then the verdict, then the maps. Sentences are added, and never taken back. */
export interface Answer extends Parts {
  /** False while parts are missing. */
  complete: boolean;
  /** Null until it is settled, as is the headline. */
  verdict: Verdict | null;
  headline: string | null;
  /** In the order of reading. */
  sentences: Sentence[];
  /** Strongest first; none under the verdict `none`. */
  hotspots: Hotspot[];
  /** The cycles that the verdict accepts, clearest first. */
  recurring: Cycle[];
  evidence: Evidence[];
  /** Null where there is nothing to show, or only a cycle: fold time by `recurring[0]` to see that. */
  view: FirstView | null;
  warnings: string[];
}

/** An answer that has its verdict. */
export type Settled = Answer & {
  [Part in 'verdict' | 'headline' | 'linked' | 'lasting' | 'cycles' | 'size']: NonNullable<Answer[Part]>;
};
