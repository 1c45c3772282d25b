import { InputError } from '../../stats/input-error';
import type { Period } from '../../stats/pattern';
import { boxWindow, type StudyWindow } from '../../stats/window';

const rises = (from: number, to: number) => Number.isFinite(from) && Number.isFinite(to - from) && to > from;

/** `name` and `typed` are the option and its value as the user gave them. */
export function checkedRectangle(box: number[], name = 'the window', typed = String(box)): StudyWindow {
  if (box.length === 4 && rises(box[0], box[1]) && rises(box[2], box[3]))
    return boxWindow([box[0], box[1], box[2], box[3]]);
  throw new InputError(`Give ${name} as xmin,xmax,ymin,ymax with each minimum first, not "${typed}".`);
}

export function checkedPeriod(ends: number[], name = 'the period', typed = String(ends)): Period {
  if (ends.length === 2 && rises(ends[0], ends[1])) return [ends[0], ends[1]];
  throw new InputError(`Give ${name} as two numbers, the earlier first, such as 0,365, not "${typed}".`);
}
