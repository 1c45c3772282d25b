// Maps on one lattice, laid out for matrix products: for each row of nodes, a matrix of maps by columns of nodes.
import { addProduct, type Matrix, roundUp, valuesOf, zeros } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { type Nodes, REACH, type Span, spanNear, writeKernel } from './kernels';

export interface Lattice {
  across: Nodes;
  along: Nodes;
}

export interface Stack extends Lattice {
  /** The matrices of all rows, one under another. */
  values: Matrix;
  /** Maps, rounded up to a multiple of four. */
  depth: number;
}

/** Blocks of the result, small enough that few coarse nodes reach each. */
const ROWS_AT_ONCE = 4;
const COLUMNS_AT_ONCE = 16;

/** Part of a matrix. A product writes in fours, so a target's spans must start on multiples of four. */
export function submatrix({ at, width }: Matrix, rows: Span, columns: Span): Matrix {
  return {
    at: at + 8 * (rows[0] * width + columns[0]),
    rows: rows[1] - rows[0],
    columns: columns[1] - columns[0],
    width,
  };
}

export function emptyStack(workspace: Workspace, lattice: Lattice, maps: number): Stack {
  const depth = roundUp(maps, 4);
  return {
    ...lattice,
    depth,
    values: zeros(workspace, roundUp(lattice.along.count, 4) * depth, lattice.across.count),
  };
}

export function rowOf({ values, depth }: Stack, row: number): Matrix {
  return submatrix(values, [row * depth, (row + 1) * depth], [0, values.columns]);
}

export function mapOf({ values, depth, along }: Stack, map: number): Matrix {
  return {
    ...values,
    at: values.at + 8 * map * values.width,
    rows: along.count,
    width: depth * values.width,
  };
}

/** Entry (i, j) is the Gaussian between node i of `rows` and node j of `columns`, times `scale`. */
function kernelTable(workspace: Workspace, rows: Nodes, columns: Nodes, sd: number, scale: number): Matrix {
  const table = zeros(workspace, rows.count, columns.count);
  const values = valuesOf(workspace, table);
  for (let i = 0; i < rows.count; i++)
    writeKernel(values, i * table.width, columns, rows.first + i * rows.step, sd, scale, [0, 0]);
  return table;
}

/** The nodes of `coarse` whose kernels reach a span of `fine`. */
function sources(coarse: Nodes, { first, step }: Nodes, [from, to]: Span, sd: number): Span {
  return spanNear(coarse, first + from * step, first + (to - 1) * step, REACH * sd);
}

/** Convolves the maps with a Gaussian, and visits each row of the result on a finer lattice, within its span. */
export function eachSmoothedRow(
  workspace: Workspace,
  stack: Stack,
  sd: number,
  fine: Lattice,
  spans: Span[],
  visit: (row: number, maps: Matrix) => void,
): void {
  const { values, depth, across, along } = stack;
  const alongTable = kernelTable(workspace, fine.along, along, sd, along.step);
  const acrossTable = kernelTable(workspace, across, fine.across, sd, across.step);
  // In y, each row's matrix counts as one long row.
  const flat = (matrix: Matrix, rows: number) => ({
    at: matrix.at,
    rows,
    columns: depth * matrix.width,
    width: depth * matrix.width,
  });
  const whole: Span = [0, depth * values.width];
  for (let first = 0; first < fine.along.count; first += ROWS_AT_ONCE) {
    const rows: Span = [first, Math.min(fine.along.count, first + ROWS_AT_ONCE)];
    workspace.scoped(() => {
      const halfway = emptyStack(workspace, { across, along: { ...fine.along, count: ROWS_AT_ONCE } }, depth);
      const near = sources(along, fine.along, rows, sd);
      addProduct(
        workspace,
        submatrix(alongTable, rows, near),
        submatrix(flat(values, along.count), near, whole),
        flat(halfway.values, ROWS_AT_ONCE),
      );
      for (let row = first; row < rows[1]; row++) {
        const maps = zeros(workspace, depth, fine.across.count);
        for (let from = spans[row][0] & ~3; from < spans[row][1]; from += COLUMNS_AT_ONCE) {
          const columns: Span = [from, Math.min(spans[row][1], from + COLUMNS_AT_ONCE)];
          const beside = sources(across, fine.across, columns, sd);
          const source = submatrix(rowOf(halfway, row - first), [0, depth], beside);
          addProduct(
            workspace,
            source,
            submatrix(acrossTable, beside, columns),
            submatrix(maps, [0, depth], columns),
          );
        }
        visit(row, maps);
      }
    });
  }
}
