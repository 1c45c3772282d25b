// The first of each list is its default.
export const MARKS_METHODS = ['marks', 'residual'] as const;
export const MARKS_NULLS = ['permute', 'simulate'] as const;
export const AGAINST = ['auto', 'space-time', 'time', 'space'] as const;
export const MARK_SCALES = ['auto', 'linear', 'log', 'rank'] as const;

export const MARK_STATISTICS = ['S1', 'S2', 'S3', 'S4', 'S5', 'S6'] as const;
export type MarkStatistic = (typeof MARK_STATISTICS)[number];

export function isMarksMethod(method: unknown): method is (typeof MARKS_METHODS)[number] {
  return MARKS_METHODS.some((name) => name === method);
}

export const NO_MARKS =
  'No mark is chosen. Choose a column of numbers, such as a magnitude or an area (--mark).';
