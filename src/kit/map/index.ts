export type { MapField } from './field-image';
export { Legend } from './Legend';
export { SliceMap } from './SliceMap';
