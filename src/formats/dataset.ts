import type { Pattern } from '../stats/pattern';

/** A dropped, picked or pasted file. A `File` has this name and is this blob. */
export interface Source {
  name: string;
  blob: Blob;
}

/** How the pattern's numbers relate to the user's coordinates and times. */
export interface Frame {
  /** Geographic: kilometres on an equal-area plane around `centre`. None: the file has no places. */
  space:
    | { kind: 'planar'; xName: string; yName: string }
    | { kind: 'geographic'; centre: [longitude: number, latitude: number] }
    | { kind: 'none' };
  /** Dates are days since 1970-01-01 UTC. */
  time: { kind: 'number' | 'date'; name: string };
}

/** What reading gives: plain data that can cross to and from a worker. */
export interface Dataset {
  name: string;
  /** Events in canonical order. */
  pattern: Pattern;
  frame: Frame;
  /** The chosen numeric mark of each event; NaN where it has none. */
  mark?: { name: string; values: Float64Array };
  /** For each event, the index of its data row in the sources. */
  rows: Uint32Array;
  /** True where the user gave no window, so that the pattern's is a guess. */
  windowGuessed: boolean;
  dropped: number;
  warnings: string[];
}
