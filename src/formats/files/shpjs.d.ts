// The package ships no types.
declare module 'shpjs' {
  export function parseShp(shp: Uint8Array): (Record<string, unknown> | null)[];
}
