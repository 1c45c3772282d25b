/** A fault in the user's data or settings. The message names the cause and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Tests the name, because an error that crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}
