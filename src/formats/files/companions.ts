/** Files that are read with another of the same name: for each extension, those that it looks for. */
const SHAPEFILE = ['shp', 'dbf', 'prj', 'cpg'];
const COMPANIONS: Record<string, string[]> = {
  shp: SHAPEFILE,
  dbf: SHAPEFILE,
  shx: SHAPEFILE,
  gpkg: ['gpkg-wal'],
  cas: ['geo'],
  geo: ['cas'],
};

/** A name without its extension, and the extension, both in lower case. A last .gz is passed over. */
export function splitName(name: string): [stem: string, extension: string] {
  const [, stem, extension = ''] = /^(.*?)(?:\.([^./\\]*?))?(?:\.gz)?$/s.exec(name.toLowerCase()) ?? [];
  return [stem, extension];
}

export function hasCompanions(name: string): boolean {
  return Object.hasOwn(COMPANIONS, splitName(name)[1]);
}

/** Whether the other file is to be read with this one, as cases.dbf is with cases.shp. */
export function isCompanion(name: string, other: string): boolean {
  const [[stem, extension], [otherStem, otherExtension]] = [splitName(name), splitName(other)];
  return stem === otherStem && extension !== otherExtension && COMPANIONS[extension].includes(otherExtension);
}

/** Whether a file's name, such as fires-window.csv, calls it a study area. */
export function isWindowName(name: string): boolean {
  return /(^|[^a-z])(window|boundary|outline|study.?area)([^a-z]|$)/i.test(name);
}
