import type { Workspace } from './workspace';

/** A row-major matrix in a workspace. Both sides are padded with zeros to a multiple of four. */
export interface Matrix {
  at: number;
  rows: number;
  columns: number;
  /** Values from one row to the next. */
  width: number;
}

export const roundUp = (count: number, multiple: number) => Math.ceil(count / multiple) * multiple;

export function zeros(workspace: Workspace, rows: number, columns: number): Matrix {
  let width = roundUp(columns, 4);
  // Rows a power of two apart would crowd into a few cache sets.
  if (width % 32 === 0) width += 4;
  return { at: workspace.alloc(roundUp(rows, 4) * width * 8), rows, columns, width };
}

/** A view in which entry (i, j) is at i · width + j. It lasts until the next allocation. */
export function valuesOf(workspace: Workspace, { at, rows, width }: Matrix): Float64Array {
  return workspace.f64(at, rows * width);
}

/** A copy without the padding. */
export function toArray(workspace: Workspace, matrix: Matrix): Float64Array {
  const { rows, columns, width } = matrix;
  const values = valuesOf(workspace, matrix);
  const packed = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) packed.set(values.subarray(i * width, i * width + columns), i * columns);
  return packed;
}

function multiply(
  workspace: Workspace,
  a: number,
  aRow: number,
  aColumn: number,
  b: Matrix,
  c: Matrix,
): void {
  const [rows, columns] = [roundUp(c.rows, 4), roundUp(b.columns, 4)];
  workspace.kernels.multiply(
    a,
    aRow * 8,
    aColumn * 8,
    b.at,
    b.width * 8,
    c.at,
    c.width * 8,
    rows,
    b.rows,
    columns,
  );
}

/** C += A·B. */
export function addProduct(workspace: Workspace, a: Matrix, b: Matrix, c: Matrix): void {
  multiply(workspace, a.at, a.width, 1, b, c);
}

/** C += Aᵀ·B. */
export function addTransposedProduct(workspace: Workspace, a: Matrix, b: Matrix, c: Matrix): void {
  multiply(workspace, a.at, 1, a.width, b, c);
}

/** For each e, adds row sourceRows[e] of `source` to row targetRows[e] of `target`, from `column` on. */
export function scatterRows(
  workspace: Workspace,
  target: Matrix,
  column: number,
  source: Matrix,
  { targetRows, sourceRows, count }: { targetRows: number; sourceRows: number; count: number },
): void {
  const [to, width] = [target.at + column * 8, roundUp(source.columns, 2)];
  workspace.kernels.scatterRows(
    to,
    target.width * 8,
    targetRows,
    source.at,
    source.width * 8,
    sourceRows,
    count,
    width,
  );
}

/** Entry (i, j) is scales[i] · exp(−(points[i] − centres[j])² / 2sd²); the scales are 1 by default. */
export function gaussianTable(
  workspace: Workspace,
  points: Float64Array,
  centres: Float64Array,
  sd: number,
  scales: Float64Array = new Float64Array(points.length).fill(1),
): Matrix {
  const table = zeros(workspace, points.length, centres.length);
  // A centre at infinity leaves the padding zero.
  const padded = new Float64Array(roundUp(centres.length, 2)).fill(Infinity);
  padded.set(centres);
  workspace.scoped(() => {
    const [pointsAt, scalesAt, centresAt] = [points, scales, padded].map((values) => workspace.copy(values));
    const factor = -0.5 / sd ** 2;
    workspace.kernels.gaussianTable(
      table.at,
      table.width * 8,
      pointsAt,
      scalesAt,
      points.length,
      centresAt,
      padded.length,
      factor,
    );
  });
  return table;
}
