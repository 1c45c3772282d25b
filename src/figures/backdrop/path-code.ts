// How the atlas spells a path: the steps between its corners, each in letters of five bits, as encoded polylines do.

/** In degrees: about 400 m, which is finer than the atlas is true. */
const STEP = 0.004;
const [ZERO, MORE] = [35, 32];

export function packPath(path: number[][]): string {
  const last = [0, 0];
  let text = '';
  for (const point of path) {
    for (const axis of [0, 1]) {
      const step = Math.round(point[axis] / STEP) - last[axis];
      last[axis] += step;
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= MORE; bits >>= 5) text += String.fromCharCode(ZERO + MORE + (bits % MORE));
      text += String.fromCharCode(ZERO + bits);
    }
  }
  return text;
}

/** A flat list of longitudes and latitudes. */
export function unpackPath(text: string): Float32Array {
  const values = new Float32Array(text.length);
  const last = [0, 0];
  let count = 0;
  for (let at = 0, bits = 0, shift = 0; at < text.length; at++) {
    const letter = text.charCodeAt(at) - ZERO;
    bits |= (letter % MORE) << shift;
    shift += 5;
    if (letter >= MORE) continue;
    last[count % 2] += bits & 1 ? ~(bits >> 1) : bits >> 1;
    values[count] = STEP * last[count++ % 2];
    bits = shift = 0;
  }
  return values.slice(0, count);
}
