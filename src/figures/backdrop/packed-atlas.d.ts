// Written at build time by scripts/atlas.ts.
declare module 'virtual:atlas' {
  const layers: Record<'land' | 'lakes' | 'borders' | 'states', string>;
  export default layers;
}
