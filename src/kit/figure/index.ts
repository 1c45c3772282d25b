export { download } from './download';
export { Figure } from './Figure';
