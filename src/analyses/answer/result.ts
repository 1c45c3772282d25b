import type { Clustering } from '../../stats/everyday/clustering';
import type { Size } from '../../stats/size/size';
import type { CyclesResult } from '../cycles/cycles';
import type { Finding, FindingsResult } from '../findings/finding';
import type { Hotspot, HotspotsResult } from '../hotspots/result';
import type { Lasting } from '../lasting/lasting';
import type { MapsResult } from '../maps/fit';
import type { RecordingNote } from '../recording/recording';
import type { AnswerSettings } from './settings';

/** `episodes`: place and time are linked, but passing clusters could be the whole cause. */
export type Verdict = 'lasting' | 'recurring' | 'episodes' | 'none';

export interface Linked {
  /** Of the scan and the smooth scales together. */
  p: number;
  replicates: number;
}

/** What the tests and the search have given. */
export interface Parts {
  settings: AnswerSettings;
  /** The plain scan. Show `Answer.hotspots`, which never go against the verdict. */
  scan: HotspotsResult;
  linked: Linked;
  lasting: Lasting;
  cycles: CyclesResult;
  /** The daily cycle is gone once each event's time is read on its own sun. */
  onlyTimeZones: boolean;
  clustering: Clustering | null;
  recording: RecordingNote[];
  /** The whole search. Show `Answer.findings`, which never go against the verdict. */
  search: FindingsResult;
  /** Null until it is known. */
  size: Size | null;
  /** Stays null where one map is the answer. */
  maps: MapsResult | null;
}

/** What stands behind one question, in plain words. */
export interface Evidence {
  about: 'linked' | 'clustering' | 'hotspots' | 'lasting' | 'cycles' | 'size' | 'maps';
  question: string;
  /** A few words: "Yes", "No clear sign", "28% (21% to 33%)". */
  answer: string;
  /** What else there is to say of this question alone; may be empty. */
  detail: string;
  p: number | null;
  /** What the data were compared with, or how the figure was found. */
  null: string;
  assumption: string;
  replicates: number | null;
}

/** Published once the findings are known, and again with the size and the maps. No word of the first is taken back. */
export interface Answer extends Parts {
  /** False while the size and the maps are missing. */
  complete: boolean;
  verdict: Verdict;
  /** What must be said before the headline. */
  preface: string | null;
  headline: string;
  /** At most three, between the headline and the list. */
  sentences: string[];
  /** None under the verdict `none`. */
  findings: Finding[];
  hotspots: Hotspot[];
  evidence: Evidence[];
  warnings: string[];
}
