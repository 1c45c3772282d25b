export { Cube } from './Cube';
export { type CubeProps, MOST_EVENTS, SOLID_COLOURS } from './props';
