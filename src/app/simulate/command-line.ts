import type { Values } from '../../stats/models/model';

export function setFlags(values: Values): string[] {
  return Object.entries(values).map(([name, value]) => `--set ${name}=${value}`);
}
