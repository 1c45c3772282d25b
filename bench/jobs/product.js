// The machine's multiply-add rate, as the product kernel reaches it on matrices that fit in the cache.
import { addProduct, valuesOf, zeros } from '../../src/stats/simd/product';
import { Workspace } from '../../src/stats/simd/workspace';

const SIDE = 120;
const REPEATS = 500;

export default async function productJobs() {
  const workspace = new Workspace();
  const [a, b, c] = [0, 1, 2].map(() => zeros(workspace, SIDE, SIDE));
  for (const matrix of [a, b]) valuesOf(workspace, matrix).fill(0.5);
  const rates = Array.from({ length: 7 }, () => {
    const began = performance.now();
    for (let i = 0; i < REPEATS; i++) addProduct(workspace, a, b, c);
    return (REPEATS * SIDE ** 3) / (performance.now() - began) / 1e6;
  });
  const measured = `${Math.max(...rates).toFixed(1)} billion a second`;
  return [{ job: 'Multiply-adds on one core', measured, note: `a dense product of side ${SIDE}; best of 7` }];
}
