// The mass of a Gaussian in a polygon, by Green's theorem: the integral of Φ(x)φ(y) dy around the boundary.
import { gaussian, normalCdf, SQRT_2PI } from '../normal';
import { extent } from '../pattern';
import { Workspace } from '../simd/workspace';
import { edgesOf, type StudyWindow } from '../window';

/** Standard deviations beyond which a Gaussian has no mass that matters (1e-12). */
const REACH = 7;
/** The interpolation lattice has four nodes a standard deviation; with this order it errs by under 1e-8. */
const NODES_PER_SD = 4;
const ORDER = 12;
/** 8 MB of masses. Beyond, each point is integrated by itself. */
const MOST_LATTICE_NODES = 2 ** 20;

/** Gauss–Legendre rules as abscissae and weights on (0, 1), each with the longest step, in sd, that it serves. */
const RULES = [
  { longest: 0.03, points: [0.5773502691896257], weights: [1] },
  {
    longest: 0.6,
    points: [0.3399810435848563, 0.8611363115940526],
    weights: [0.6521451548625461, 0.3478548451374538],
  },
  {
    longest: 2,
    points: [0.2386191860831969, 0.6612093864662645, 0.9324695142031521],
    weights: [0.467913934572691, 0.3607615730481386, 0.1713244923791704],
  },
];

/** Calls `visit` at quadrature nodes along a segment, with weights for an integral over y. */
function integrate(
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  sd: number,
  visit: (x: number, y: number, weight: number) => void,
): void {
  const length = Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2) / sd;
  const { longest, points, weights } =
    RULES[length <= RULES[0].longest ? 0 : length <= RULES[1].longest ? 1 : 2];
  const steps = Math.ceil(length / longest);
  const dx = (x2 - x1) / steps / 2;
  const dy = (y2 - y1) / steps / 2;
  for (let middle = 1; middle < 2 * steps; middle += 2) {
    for (let q = 0; q < points.length; q++) {
      visit(x1 + (middle - points[q]) * dx, y1 + (middle - points[q]) * dy, weights[q] * dy);
      visit(x1 + (middle + points[q]) * dx, y1 + (middle + points[q]) * dy, weights[q] * dy);
    }
  }
}

function massAt(edges: Float64Array, nearby: number[], sd: number, x: number, y: number): number {
  let mass = 0;
  const add = (u: number, v: number, weight: number) => {
    mass += normalCdf(u) * gaussian(v, 1) * weight;
  };
  const clamp = (v: number) => Math.max(-REACH, Math.min(REACH, v));
  for (const e of nearby) {
    const x1 = (edges[e] - x) / sd;
    const x2 = (edges[e + 2] - x) / sd;
    if (x1 < -REACH && x2 < -REACH) continue;
    const y1 = (edges[e + 1] - y) / sd;
    const y2 = (edges[e + 3] - y) / sd;
    const from = clamp(y1);
    const to = clamp(y2);
    if (Math.abs(to - from) < Number.EPSILON) continue;
    const slope = (x2 - x1) / (y2 - y1);
    const start = x1 + (from - y1) * slope;
    const end = x1 + (to - y1) * slope;
    if (start >= REACH && end >= REACH) {
      mass += normalCdf(to) - normalCdf(from);
      continue;
    }
    // Far to the right Φ is 1 and the integral is closed; far to the left it is 0.
    const entry = start === clamp(start) ? from : from + (clamp(start) - start) / slope;
    const exit = end === clamp(end) ? to : to + (clamp(end) - end) / slope;
    if (start > REACH) mass += normalCdf(entry) - normalCdf(from);
    if (end > REACH) mass += normalCdf(to) - normalCdf(exit);
    if (start > -REACH || end > -REACH) integrate(clamp(start), entry, clamp(end), exit, 1, add);
  }
  return mass;
}

function massAtEach(window: StudyWindow, sd: number, x: Float64Array, y: Float64Array): Float64Array {
  const edges = edgesOf(window);
  const [, , ymin, ymax] = window.box;
  const height = Math.max(REACH * sd, (ymax - ymin) / 512);
  const strips = new Map<number, number[]>();
  const edgesNear = (strip: number) => {
    const nearby: number[] = [];
    for (let e = 0; e < edges.length; e += 4) {
      const above = Math.min(edges[e + 1], edges[e + 3]) > (strip + 2) * height;
      if (!above && Math.max(edges[e + 1], edges[e + 3]) >= (strip - 1) * height) nearby.push(e);
    }
    strips.set(strip, nearby);
    return nearby;
  };
  return x.map((_, i) => {
    const strip = Math.floor(y[i] / height);
    return massAt(edges, strips.get(strip) ?? edgesNear(strip), sd, x[i], y[i]);
  });
}

/** Series of Φ about points this close, with this many terms, are right to the last digit. */
const SERIES = { perUnit: 8, terms: 10 };

/** The lattice's own memory, so that it never detaches a caller's views. */
let scratch: Workspace | undefined;

/** The k-th derivative of φ is (−1)^k He_k φ, with Hermite's polynomials He. */
function withNormalSeries(workspace: Workspace): Workspace {
  const { perUnit, terms } = SERIES;
  const side = REACH * perUnit;
  const series = new Float64Array((2 * side + 1) * terms);
  for (let centre = -side, at = 0; centre <= side; centre++) {
    const z = centre / perUnit;
    series[at++] = normalCdf(z);
    for (let k = 1, factorial = 1, before = 0, derivative = gaussian(z, 1); k < terms; factorial *= ++k) {
      series[at++] = derivative / factorial;
      const next = -z * derivative - (k - 1) * before;
      before = derivative;
      derivative = next;
    }
  }
  workspace.kernels.useNormalSeries(workspace.copy(series) + 8 * side * terms, terms, perUnit);
  return workspace;
}

/** The mass inside the window of a Gaussian at each node of a lattice, x fastest. Both axes must rise. */
export function windowMassOnLattice(
  window: StudyWindow,
  sd: number,
  xs: Float64Array,
  ys: Float64Array,
): Float64Array {
  const nx = xs.length;
  const mass = new Float64Array(nx * ys.length);
  if (boundaryNodes(window, sd) > 50 * mass.length + 1e6) {
    return massAtEach(
      window,
      sd,
      mass.map((_, i) => xs[i % nx]),
      mass.map((_, i) => ys[Math.floor(i / nx)]),
    );
  }
  scratch ??= withNormalSeries(new Workspace());
  const workspace = scratch;
  workspace.scoped(() => {
    const { useMassLattice, addBoundaryPoint } = workspace.kernels;
    // A point adds the same to every column far to its left, so that is kept once and summed at the end.
    const lengths = [mass.length + 1, (nx + 1) * ys.length, nx + 1];
    const [nearAt, leftOfAt, rowAt] = lengths.map((length) => workspace.alloc(8 * length));
    useMassLattice(nearAt, leftOfAt, rowAt, workspace.copy(xs), nx, workspace.copy(ys), ys.length);
    const add = (x: number, y: number, weight: number) =>
      addBoundaryPoint(x, y, weight / (sd * SQRT_2PI), sd, REACH);
    const edges = edgesOf(window);
    for (let e = 0; e < edges.length; e += 4) {
      if (edges[e + 1] !== edges[e + 3])
        integrate(edges[e], edges[e + 1], edges[e + 2], edges[e + 3], sd, add);
    }
    const [near, leftOf] = [workspace.f64(nearAt, lengths[0]), workspace.f64(leftOfAt, lengths[1])];
    for (let j = 0; j < ys.length; j++) {
      for (let i = nx - 1, carried = 0; i >= 0; i--) {
        carried += leftOf[j * (nx + 1) + i + 1];
        mass[j * nx + i] = near[j * nx + i] + carried;
      }
    }
  });
  return mass;
}

function boundaryNodes(window: StudyWindow, sd: number): number {
  const edges = edgesOf(window);
  let nodes = 0;
  for (let e = 0; e < edges.length; e += 4) {
    nodes += 2 + (3 * Math.hypot(edges[e + 2] - edges[e], edges[e + 3] - edges[e + 1])) / sd;
  }
  return nodes;
}

const LAGRANGE_DIVISORS = Float64Array.from({ length: ORDER }, (_, i) => {
  let product = 1;
  for (let j = 0; j < ORDER; j++) if (j !== i) product *= i - j;
  return product;
});

/** Fills in the Lagrange weights for a position counted in nodes, and returns the first node that they weigh. */
function lagrangeWeights(position: number, weights: Float64Array): number {
  const first = Math.floor(position) - ORDER / 2 + 1;
  for (let i = 0, product = 1; i < ORDER; product *= position - first - i++)
    weights[i] = product / LAGRANGE_DIVISORS[i];
  for (let i = ORDER - 1, product = 1; i >= 0; product *= position - first - i--) weights[i] *= product;
  return first;
}

/** The mass inside the window of a Gaussian with standard deviation `sd` at each point: the edge correction. */
export function windowMass(window: StudyWindow, sd: number, x: Float64Array, y: Float64Array): Float64Array {
  const step = sd / NODES_PER_SD;
  const [[x0, nx], [y0, ny]] = [x, y]
    .map(extent)
    .map(([min, max]) => [min - (step * ORDER) / 2, Math.ceil((max - min) / step) + ORDER + 2]);
  // A boundary node costs the lattice about as much as a hundred points.
  if (x.length < 100 || nx * ny > Math.min(MOST_LATTICE_NODES, 200 * x.length))
    return massAtEach(window, sd, x, y);

  const axis = (from: number, length: number) => Float64Array.from({ length }, (_, i) => from + i * step);
  const lattice = windowMassOnLattice(window, sd, axis(x0, nx), axis(y0, ny));
  const across = new Float64Array(ORDER);
  const along = new Float64Array(ORDER);
  return x.map((_, p) => {
    const corner =
      lagrangeWeights((x[p] - x0) / step, across) + nx * lagrangeWeights((y[p] - y0) / step, along);
    let mass = 0;
    for (let j = 0; j < ORDER; j++) {
      let row = 0;
      for (let i = 0; i < ORDER; i++) row += across[i] * lattice[corner + j * nx + i];
      mass += along[j] * row;
    }
    return mass;
  });
}
