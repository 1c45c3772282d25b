import type { Model } from '../model';
import { additiveExponential, additiveUniform } from './additive';
import { CLUSTER_MODELS } from './clusters';
import { maternOne, maternTwo, sequentialInhibition } from './hard-core';
import { hawkes, inhibitory } from './hawkes';
import { independentMarks } from './independent';

export const MARK_MODELS: Model[] = [
  independentMarks,
  additiveExponential,
  additiveUniform,
  hawkes,
  ...CLUSTER_MODELS,
  inhibitory,
  maternOne,
  maternTwo,
  sequentialInhibition,
];
