// Written at build time by scripts/gazetteer.ts.
declare module 'virtual:towns' {
  const cells: Record<number, string>;
  export default cells;
}
