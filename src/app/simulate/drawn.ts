// A drawn pattern as a file. The live answer and Explore both read that file, so they cannot differ.
import { simulationCsv } from '../../analyses/simulate/output';
import type { Simulated } from '../../analyses/simulate/simulate';
import type { Source } from '../../formats/dataset';
import type { ReadOptions } from '../../formats/options';
import type { SimulateState } from './store';

export type Drawn = Simulated & { state: SimulateState };

export function fileOf(drawn: Drawn): Source {
  const blob = new Blob([...simulationCsv(drawn)], { type: 'text/csv' });
  return { name: `${drawn.state.model}-${drawn.state.seed}.csv`, blob };
}

export function requestFor(drawn: Drawn): { sources: Source[]; readOptions: ReadOptions } {
  const { window, period } = drawn.pattern;
  return {
    sources: [fileOf(drawn)],
    readOptions: {
      coordinates: 'planar',
      window: { kind: 'polygons', polygons: window.polygons, name: 'the simulation' },
      period,
      mark: drawn.mark ? 'mark' : null,
    },
  };
}
