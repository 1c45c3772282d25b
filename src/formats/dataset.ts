import type { Cycle } from '../stats/calendar';
import type { Pattern } from '../stats/pattern';
import { indices } from '../stats/summary';
import type { TimeStep } from '../stats/time-step';
import type { Zone } from '../stats/zone';
import type { CoordinateSystem } from './coordinate-system';
import type { FaultKind, ReadOptions } from './options';
import type { LengthUnit, TimeUnit } from './unit-sizes';

/** A dropped, picked or pasted file. A `File` has this name and is this blob. */
export interface Source {
  name: string;
  blob: Blob;
}

export type { Zone };

/** How the pattern's numbers relate to the user's coordinates and times. */
export interface Frame {
  /** Geographic: kilometres on an equal-area plane around `centre`. None: the file has no places. */
  space:
    | {
        kind: 'planar';
        xName: string;
        yName: string;
        unit?: LengthUnit;
        /** On the ground, for one unit; set where a unit or a system is known. */
        metres?: number;
        system?: CoordinateSystem;
      }
    /** `system` is set where the degrees are not those of WGS 84. See `earth.ts`. */
    | { kind: 'geographic'; centre: [longitude: number, latitude: number]; system?: CoordinateSystem }
    | { kind: 'none' };
  time: {
    /** Dates are days since 1970-01-01 UTC. */
    kind: 'number' | 'date';
    name: string;
    /** Labels follow it, where the file states offsets or zones. */
    zone?: Zone;
    /** The file says that its clocks are UTC, so they are not local hours. */
    utc?: true;
    /** The pattern's step, which labels are never finer than. */
    step?: TimeStep;
    /** Plain numbers such as 2018 that are years. */
    years?: true;
    /** Plain numbers that are hours, days or months into this cycle: see `foldDataset`. */
    cycle?: Cycle;
    /** Given for plain numbers: their unit, and the date of 0 in days since 1970. See `time-origin.ts`. */
    unit?: TimeUnit;
    origin?: number;
  };
  /** The user's areas and lines. A path is a flat list of x and y, in the user's coordinates. Only areas have names. */
  boundaries?: { name?: string; paths: Float64Array[] }[];
}

/** What reading gives: plain data that can cross to and from a worker. */
export interface Dataset {
  name: string;
  /** Events in canonical order. */
  pattern: Pattern;
  frame: Frame;
  /** The chosen numeric mark of each event; NaN where it has none. */
  mark?: { name: string; values: Float64Array };
  /** The column that names findings: for each event, an index into `values`, where '' names nothing. */
  label?: { name: string; values: string[]; codes: Uint32Array; guessed?: boolean };
  /** Each part is absent where it would be all zeros. */
  clock?: {
    /** Minutes by which each event's own clock is ahead of UTC. See `localTimes`. */
    offsets?: Int16Array;
    /** 1 for an event with a date but no time of day, among events that have one. It stands at midnight. */
    unknown?: Uint8Array;
  };
  /** The faults in how the events were recorded, where there are any. */
  faults?: Fault[];
  /** For each event, the index of its data row in the sources. */
  rows: Uint32Array;
  /** True where the user gave no window, so that the pattern's is a guess. */
  windowGuessed: boolean;
  /** Data rows that gave no event, for whatever reason. */
  dropped: number;
  warnings: string[];
  reading: Reading;
  check: DataCheck;
}

/** A fault of recording, and what the answer is to do about it. Arrays go by data row, so any part of the events can use them. */
export interface Fault {
  kind: FaultKind;
  /** The events that it touches. */
  events: number;
  /** Two clauses of one sentence: what was seen, and what is done unless the user declines. */
  seen: string;
  done: string;
  /** An option that deals with it for every analysis. */
  remedy?: Question['choices'][number];
  /** 1 for each row to leave out. */
  leftOut?: Uint8Array;
  /** How coarsely each row's time is known, as an index into `PRECISIONS`. */
  precisions?: Uint8Array;
  /** 1 for each row at a stand-in point, how far apart those points are, and when the practice changed. */
  standIns?: { rows: Uint8Array; spacing: number; change: Pattern['period'] };
  /** Places that stay in, on the pattern's plane, with the times for which they have no count. */
  gaps?: { x: number; y: number; times: number[] }[];
}

export interface Column {
  name: string;
  kind: 'number' | 'date' | 'point' | 'text';
}

/** How the sources were understood. */
export interface Reading {
  /** For people, such as "Text, UTF-8, semicolons". */
  format: string;
  columns: Column[];
  /** The first rows, as text. */
  preview: string[][];
  /** The sheets of a workbook. */
  sheets?: string[];
  /** The options that were in force, whether given or guessed. */
  used: ReadOptions;
  /** Columns that complete x and y: minutes and seconds of arc, and hemispheres. */
  finer?: { x: string[]; y: string[] };
  /** Some rows have a count of 0, so a place with no events was not simply left out. */
  writesZeros?: boolean;
  /** A large boundary file, clipped to the events, for the work to keep in its place. */
  lighter?: ReadOptions['boundaries'];
  /** Other readings that are plausible, such as another column for the time, or the coordinates swapped. */
  offers?: Question[];
}

/** Rows left out for one reason. */
export interface RowGroup {
  reason: string;
  /** Unreadable rows are faults; excluded ones follow from the options; notes are titles, totals and the like. */
  kind: 'unreadable' | 'excluded' | 'note';
  file: string;
  /** Line numbers from 1; row or feature numbers in workbooks and GeoJSON. */
  lines: Uint32Array;
  /** What the first few of those lines hold. */
  examples: string[];
  /** The cell at fault in the first of them. */
  value?: string;
}

export interface DataCheck {
  /** Data rows: the events and the dropped rows, but no notes. */
  rows: number;
  leftOut: RowGroup[];
  outsideWindow: number;
  /** Events at the place of an earlier event, at its time, and at both. */
  repeatedPlaces: number;
  tiedTimes: number;
  duplicates: number;
}

/** Something that only the user can settle. */
export interface Question {
  text: string;
  /** The command's option that settles it. */
  flag: string;
  /** A chosen patch is spread over the options, and the sources are read again. */
  choices: { label: string; patch: ReadOptions }[];
}

/** Why the sources gave no dataset, with what is needed to put that right. */
export interface Refusal {
  message: string;
  question?: Question;
  /** Present where there was a table, so that its columns can be mapped by hand. */
  reading?: Reading;
  /** The files hold no events, but could be a window. */
  onlyPolygons?: boolean;
}

export type ReadOutcome =
  { dataset: Dataset; refusal?: undefined } | { dataset?: undefined; refusal: Refusal };

/** The original cells of some rows. */
export interface Rows {
  columns: string[];
  rows: string[][];
}

/** What a whole column holds. */
export interface ColumnSummary {
  /** Commonest first; `complete` where they are all of them. */
  values: { value: string; count: number }[];
  complete: boolean;
  range?: [min: number, max: number];
}

/** The events' indices, in the order of their rows. */
export function inFileOrder({ rows }: Pick<Dataset, 'rows'>): Int32Array {
  return indices(rows.length).sort((i, j) => rows[i] - rows[j]);
}
