/** Whether a file's name, such as fires-window.csv, calls it a study area. */
export function isWindowName(name: string): boolean {
  return /(^|[^a-z])(window|boundary|outline|study.?area)([^a-z]|$)/i.test(name);
}
