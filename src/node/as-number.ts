/** The number that an option spells, or else its text, for a schema to accept or refuse. */
export function asNumber(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}
