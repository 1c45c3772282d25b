/** How V8, SpiderMonkey, JavaScriptCore and Node say that memory has run out, WebAssembly's or their own. */
const SIGNS =
  /out of memory|allocation failed|(could not|cannot) allocate|Memory\.grow|failed to grow memory|Invalid typed array length: \d{10}|Invalid string length|allocation size overflow/i;

/** An error that names the remedy, where `error` says that memory ran out; otherwise `error` itself. */
export function explainMemory<Thrown>(error: Thrown): Thrown | Error {
  if (!(error instanceof Error) || error.name === 'InputError' || !SIGNS.test(error.message)) return error;
  const message =
    'There is not enough memory for this work. Use a coarser grid, fewer replicates or fewer events, or close other programs.';
  return Object.assign(new Error(message, { cause: error }), { name: 'MemoryError' });
}
