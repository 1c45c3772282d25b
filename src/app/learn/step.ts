import type { ComponentType } from 'react';

/** One screen of a lesson. Its view is usually a `<Slide>`. */
export interface Step {
  title: string;
  View: ComponentType;
}
