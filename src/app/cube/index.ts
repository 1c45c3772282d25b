export { Cube } from './Cube';
export { type CubeProps, MOST_EVENTS } from './props';
