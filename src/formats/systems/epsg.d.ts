// Written at build time by scripts/epsg-index.ts.
declare module 'virtual:epsg' {
  const lines: string;
  export default lines;
}
