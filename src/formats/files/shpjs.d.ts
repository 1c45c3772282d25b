// The package ships no types.
declare module 'shpjs' {
  export function parseShp(shp: Uint8Array | undefined): (object | null)[];
  export function parseDbf(dbf: Uint8Array, encoding?: string): Record<string, unknown>[];
}
