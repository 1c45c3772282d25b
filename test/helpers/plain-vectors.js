// Linear algebra on plain arrays, which shares no code with the source.
export const range = (count) => Array.from({ length: count }, (_, i) => i);

export function total(items, term = (value) => value) {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum += term(items[i], i);
  return sum;
}

export function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** What least squares on an orthonormal basis leaves of a vector. */
export function residual(vector, basis) {
  return basis.reduce((rest, unit) => {
    const along = dot(rest, unit);
    return rest.map((value, i) => value - along * unit[i]);
  }, vector);
}

/** For independent vectors. Projecting twice keeps nearly parallel ones accurate. */
export function gramSchmidt(vectors) {
  const basis = [];
  for (const vector of vectors) {
    const rest = residual(residual(vector, basis), basis);
    const length = Math.sqrt(dot(rest, rest));
    basis.push(rest.map((value) => value / length));
  }
  return basis;
}
