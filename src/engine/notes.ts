interface Warned {
  warnings: string[];
}

/** All that must be said beside a result: on the data, on the run, and on any approximation. */
export function notesOn(
  data: Warned,
  { warnings, approximation }: Warned & { approximation?: string | null },
): string[] {
  return [...data.warnings, ...warnings, ...(approximation ? [approximation] : [])];
}
