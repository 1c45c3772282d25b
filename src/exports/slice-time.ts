import type { Frame } from '../formats/dataset';
import { exactTime } from '../formats/frame';
import { nearestStep, stepStamp } from '../stats/time-step';

/** A slice's middle for a file. A rounded date or year is named by its nearest step; other numbers are coordinates. */
export function sliceTime(frame: Frame, middle: number): number | string {
  const { kind, step, years } = frame.time;
  const named = step && (kind === 'date' || years);
  return exactTime(frame, named ? stepStamp(step, nearestStep(step, middle)) : middle);
}
