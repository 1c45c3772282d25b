/** A name for a saved file that every system and shell takes as it is, from a title or another file's name. */
export function fileStem(name: string): string {
  const words = name
    .replace(/(\.[a-z][a-z\d]{1,7}){1,2}$/i, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return [...(words?.join('-') ?? 'sepscope')].slice(0, 60).join('');
}
