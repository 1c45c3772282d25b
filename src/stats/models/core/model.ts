// What a model of a point process offers: its parameters, its simulation, and the truth that tests are judged by.
import type { Grid } from '../../grid';
import type { Events, Period } from '../../pattern';
import type { Random } from '../../random';
import { sum } from '../../summary';
import type { StudyWindow } from '../../window';

interface Described {
  /** As given to `--set`. */
  name: string;
  label: string;
  /** One sentence for people. */
  help: string;
}

export interface NumberParameter extends Described {
  /** The papers' name for it. */
  symbol?: string;
  default: number;
  /** The values that are accepted. */
  range: [min: number, max: number];
  /** The part of the range that a slider spans, where the whole is too wide. */
  slider?: [min: number, max: number];
  step: number;
  whole?: boolean;
}

interface ChoiceParameter extends Described {
  default: string;
  choices: { value: string; label: string }[];
}

/** An intensity in x, y and t, as text. */
export interface FormulaParameter extends Described {
  default: string;
  formula: true;
  /** The parameters that play no part once a formula is given. */
  replaces: string[];
}

export type Parameter = NumberParameter | ChoiceParameter | FormulaParameter;

export interface StudyRegion {
  window: StudyWindow;
  period: Period;
}

/** A value for each parameter, by name. */
export type Values = Record<string, number | string>;

export interface Simulation {
  /** In any order, and all inside the window and the period. */
  events: Events;
  marks?: Float64Array;
  /** Tabulates the rate that the events were drawn from, in events per unit of area and time. */
  field?(grid: Grid): Float64Array;
  /** The Gaussian field behind a Cox process, which is constant on each of `cells`³ cells. */
  hidden?: { cells: number; on(grid: Grid): Float64Array };
}

export interface Truth {
  separable: boolean;
  /** Why, as a sentence. */
  reason: string;
}

/** A point process to simulate. Its methods get a checked value for every parameter. */
export interface Model<V extends Values = Values> {
  name: string;
  label: string;
  /** One or two plain sentences. */
  summary: string;
  /** The name of the mark, if it gives marks. Its `truth` is then about the marks. */
  mark?: string;
  /** The first is the one most worth varying. */
  parameters: Parameter[];
  /** Throws an `InputError` where the values are each in range but define no process together. */
  check?(values: V): void;
  truth(values: V, region: StudyRegion): Truth;
  /** Whether events gather in place and time together by chance, as in outbreaks. */
  clusters?(values: V): boolean;
  simulate(values: V, window: StudyWindow, period: Period, random: Random): Simulation;
}

/** The most events that a simulation may expect: 120 MB of coordinates. */
export const MOST_EVENTS = 5_000_000;

/**
 * S of a known intensity: S(u, t) = ρ(u, t) ∬ρ / (∫ρ(u, s) ds · ∫ρ(v, t) dv) (Ghorbani et al. 2021, equation 11). It is
 * NaN where the rate is, and where a place or a time never has events.
 */
export function trueRatio(rate: Float64Array, { nx, ny, nt }: Grid): Float64Array {
  const pixels = nx * ny;
  const [map, curve] = [new Float64Array(pixels), new Float64Array(nt)];
  for (let cell = 0; cell < rate.length; cell++) {
    map[cell % pixels] += rate[cell] || 0;
    curve[Math.floor(cell / pixels)] += rate[cell] || 0;
  }
  const total = sum(curve);
  return rate.map((value, cell) => (value / map[cell % pixels]) * (total / curve[Math.floor(cell / pixels)]));
}
