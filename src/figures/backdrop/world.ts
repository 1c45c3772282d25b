// All that is bundled about the Earth. It is large, so only `load.ts` imports it.
import packed from 'virtual:atlas';
import { unpackPath } from './path-code';

export { townsAround } from '../../formats/names/towns';

const pathsOf = (text: string) => text.split(' ').map(unpackPath);

export const [land, lakes, borders, states] = [packed.land, packed.lakes, packed.borders, packed.states].map(
  pathsOf,
);
