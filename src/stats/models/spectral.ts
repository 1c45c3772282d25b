import type { Random } from '../random';

type Triple = [number, number, number];

/** A spectral density. It must be at most 1, and must not rise as any frequency moves away from 0. */
type Spectrum = (kx: number, ky: number, kt: number) => number;

/** Frequencies up to 2²⁰ take part. The slowest spectrum on offer has under 0.1% of its mass beyond. */
const OCTAVES = 20;

/** Whole frequencies from `least` in size, of either sign: 0; ±1; ±2, ±3; ±4 … ±7; and so on. */
const BANDS = [
  { least: 0, count: 1 },
  ...Array.from({ length: OCTAVES }, (_, octave) => ({ least: 2 ** octave, count: 2 ** (octave + 1) })),
];

function member({ least }: { least: number }, index: number): number {
  return (index % 2 ? -1 : 1) * (least + Math.floor(index / 2));
}

/**
 * Takes each whole frequency with the probability that the spectrum gives it. There are too many to visit, so
 * each block of bands is crossed in geometric jumps at its largest probability, and the landings are thinned.
 */
function chooseFrequencies(spectrum: Spectrum, random: Random): Triple[] {
  const chosen: Triple[] = [];
  for (const x of BANDS) {
    for (const y of BANDS) {
      for (const t of BANDS) {
        const ceiling = Math.min(1, spectrum(x.least, y.least, t.least));
        const count = x.count * y.count * t.count;
        const first = random.uniform();
        // The first jump clears nearly every block, and this says so without its logarithms.
        if (first >= ceiling * count) continue;
        const jump = (uniform: number) => Math.floor(Math.log1p(-uniform) / Math.log1p(-ceiling));
        for (let at = jump(first); at < count; at += 1 + jump(random.uniform())) {
          const row = Math.floor(at / x.count);
          const k: Triple = [
            member(x, at % x.count),
            member(y, row % y.count),
            member(t, Math.floor(row / y.count)),
          ];
          if (random.uniform() * ceiling < spectrum(...k)) chosen.push(k);
        }
      }
    }
  }
  return chosen;
}

/** cos + sin. For an even spectrum these waves give the same kernel as complex ones, in real arithmetic. */
function wave(k: Triple, point: Triple): number {
  const turns = k[0] * point[0] + k[1] * point[1] + k[2] * point[2] - 0.125;
  return Math.SQRT2 * Math.cos(2 * Math.PI * (turns - Math.round(turns)));
}

/** A point whose density is the mean of the squared waves. */
function propose(frequencies: Triple[], random: Random): Triple {
  const k = frequencies[random.below(frequencies.length)];
  for (;;) {
    const point: Triple = [random.uniform(), random.uniform(), random.uniform()];
    if (2 * random.uniform() < wave(k, point) ** 2) return point;
  }
}

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let even = length % 2 ? a[length - 1] * b[length - 1] : 0;
  let odd = 0;
  for (let i = 1; i < length; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return even + odd;
}

function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

/** Reflects an orthonormal basis so that its last vector points along `coordinates`, and drops that vector. */
function dropDirection(basis: Float64Array[], coordinates: Float64Array): void {
  const last = basis.length - 1;
  const norm = Math.sqrt(dot(coordinates, coordinates, basis.length));
  coordinates[last] += coordinates[last] < 0 ? -norm : norm;
  const scale = -2 / dot(coordinates, coordinates, basis.length);
  const mirror = new Float64Array(coordinates.length);
  for (let i = 0; i <= last; i++) addScaled(mirror, coordinates[i], basis[i]);
  for (let i = 0; i < last; i++) addScaled(basis[i], scale * coordinates[i], mirror);
  basis.pop();
}

/** A stationary determinantal process on the unit cube, by the method of Lavancier, Møller and Rubak. */
export function determinantalPoints(spectrum: Spectrum, random: Random): Triple[] {
  const frequencies = chooseFrequencies(spectrum, random);
  const n = frequencies.length;
  // Spans the combinations of waves that vanish at every point placed so far.
  const basis = frequencies.map((_, i) => new Float64Array(n).fill(1, i, i + 1));
  const waves = new Float64Array(n);
  const coordinates = new Float64Array(n);
  const points: Triple[] = [];
  while (basis.length > 0) {
    const point = propose(frequencies, random);
    for (let i = 0; i < n; i++) waves[i] = wave(frequencies[i], point);
    for (let i = 0; i < basis.length; i++) coordinates[i] = dot(basis[i], waves, n);
    if (random.uniform() * dot(waves, waves, n) >= dot(coordinates, coordinates, basis.length)) continue;
    points.push(point);
    dropDirection(basis, coordinates);
  }
  return points;
}
