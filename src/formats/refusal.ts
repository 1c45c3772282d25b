import { InputError } from '../stats/input-error';
import type { Question, Refusal } from './dataset';
import { readFlags, typedFlags } from './flags';

function remedy({ choices }: Question): string {
  const ways = choices.map(({ label, patch }) => {
    const flags = typedFlags(patch);
    return readFlags(patch).includes(label) ? flags : `${flags} (${label})`;
  });
  return `Settle it with ${ways.join(' or ')}.`;
}

/** An `InputError` that carries its refusal as data. Its message is the command's, and names the flags. */
export class ReadError extends InputError {
  constructor(readonly refusal: Refusal) {
    const { message, question } = refusal;
    super(question ? `${message} ${question.text} ${remedy(question)}` : message);
  }
}
