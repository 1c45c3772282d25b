import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../src/stats/random';
import {
  addProduct,
  addTransposedProduct,
  gaussianTable,
  toArray,
  valuesOf,
  zeros,
} from '../../src/stats/simd/product';
import { Workspace } from '../../src/stats/simd/workspace';
import { expectClose } from '../helpers/reference';

const workspace = new Workspace();

function matrixFrom(packed, rows, columns) {
  const matrix = zeros(workspace, rows, columns);
  for (let i = 0; i < rows; i++)
    valuesOf(workspace, matrix).set(packed.subarray(i * columns, (i + 1) * columns), i * matrix.width);
  return matrix;
}

it('the products equal the triple loop to the last bit, at any shape', () => {
  const sides = fc.tuple(
    fc.integer({ min: 1, max: 13 }),
    fc.integer({ min: 1, max: 300 }),
    fc.integer({ min: 1, max: 210 }),
  );
  const property = fc.property(sides, ([rows, depth, columns]) => {
    workspace.reset();
    const random = new Random(rows, 'product', depth);
    const [a, b] = [rows * depth, depth * columns].map((length) =>
      Float64Array.from({ length }, () => random.normal()),
    );
    const expected = new Float64Array(rows * columns).map((_, at) => {
      let total = 0;
      for (let k = 0; k < depth; k++)
        total += a[Math.floor(at / columns) * depth + k] * b[k * columns + (at % columns)];
      return total;
    });
    const transposed = a.map((_, at) => a[(at % rows) * depth + Math.floor(at / rows)]);
    const [direct, turned] = [zeros(workspace, rows, columns), zeros(workspace, rows, columns)];
    addProduct(workspace, matrixFrom(a, rows, depth), matrixFrom(b, depth, columns), direct);
    addTransposedProduct(
      workspace,
      matrixFrom(transposed, depth, rows),
      matrixFrom(b, depth, columns),
      turned,
    );
    for (const product of [direct, turned]) expectClose(toArray(workspace, product), expected, 0);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('gaussianTable equals Math.exp down to underflow', () => {
  const centres = Float64Array.from({ length: 3751 }, (_, i) => i / 100);
  const table = (values) => toArray(workspace, gaussianTable(workspace, Float64Array.of(0), values, 1));
  expectClose(
    table(centres),
    centres.map((d) => Math.exp(-0.5 * (d * d))),
    5e-16,
  );
  expect(Array.from(table(Float64Array.of(38.5, 39, 1e200)))).toEqual([Math.exp(-0.5 * 38.5 ** 2), 0, 0]);
});
