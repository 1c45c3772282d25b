// Clamping, rounding and interpolation of plain numbers.

/** `value`, brought within the bounds. Where they cross, `min` wins. */
export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Rounded to so many significant digits. */
export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The value at a position, counted in nodes, on the line through the two nearest. */
export function linear(values: Float64Array, position: number): number {
  const node = clamp(Math.floor(position), 0, values.length - 2);
  return values[node] + (position - node) * (values[node + 1] - values[node]);
}

/** The same within a table of rows that are `columns` long. */
export function bilinear(table: Float64Array, columns: number, column: number, row: number): number {
  const i = Math.min(columns - 2, column | 0);
  const j = Math.min(table.length / columns - 2, row | 0);
  const at = i + columns * j;
  const below = table[at] + (column - i) * (table[at + 1] - table[at]);
  const above = table[at + columns] + (column - i) * (table[at + columns + 1] - table[at + columns]);
  return below + (row - j) * (above - below);
}
