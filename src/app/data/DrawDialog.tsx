import { Undo2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { readSources } from '../../engine/read';
import { pathOf } from '../../figures/drawing/svg';
import type { Dataset, Frame } from '../../formats/dataset';
import { fromPlane, toPlane } from '../../formats/frame';
import { SliceMap } from '../../kit/map';
import { reader } from '../../kit/pool';
import { useDataset, useStore } from '../../kit/store';
import { showDialog, withoutFlags } from '../../kit/store/data-dialog';
import { changeReadOptions } from '../../kit/store/open';
import { Button, Dialog, JobStatus, Notice, TextInput } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import { InputError } from '../../stats/input-error';
import { type Box, boxWindow, type Point } from '../../stats/window';
import styles from './data.module.css';

function widened([xmin, xmax, ymin, ymax]: Box): Box {
  const margin = 0.08 * Math.max(xmax - xmin, ymax - ymin);
  return [xmin - margin, xmax + margin, ymin - margin, ymax + margin];
}

/** A clicked point in the user's coordinates, with no more digits than a click can mean. */
function cornerAt(frame: Frame, [xmin, xmax]: Box, point: Point): Point {
  const width = (xmax - xmin) / (frame.space.kind === 'geographic' ? 100 : 1);
  const decimals = Math.max(0, Math.min(20, 4 - Math.floor(Math.log10(width))));
  const [x, y] = fromPlane(frame, ...point).map((value) => Number(value.toFixed(decimals)));
  return [x, y];
}

/** The outline in the plane. Edges are straight in the user's coordinates, which in degrees makes them curves. */
function outlineOf(frame: Frame, corners: Point[]): Point[] {
  const steps = frame.space.kind === 'geographic' ? 16 : 1;
  return corners.flatMap(([x1, y1], i) => {
    const [x2, y2] = corners[(i + 1) % corners.length];
    const east = steps > 1 ? x2 - x1 - 360 * Math.round((x2 - x1) / 360) : x2 - x1;
    return Array.from({ length: steps }, (_, k) =>
      toPlane(frame, x1 + (east * k) / steps, y1 + ((y2 - y1) * k) / steps),
    );
  });
}

function parseCorners(text: string): Point[] {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (numbers.length % 2 === 1 || !numbers.every(Number.isFinite))
    throw new InputError('Type pairs of numbers, such as 0 0, 4 0, 2 3.');
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

interface CanvasProps {
  all: Dataset;
  corners: Point[];
  onChange(corners: Point[]): void;
}

function Canvas({ all: { frame, pattern }, corners, onChange }: CanvasProps) {
  const view = useMemo(() => boxWindow(widened(pattern.window.box)), [pattern]);
  return (
    <div className={styles.canvas}>
      <SliceMap
        title="Map to draw on"
        description="All the events, whatever the present window. Click to add a corner, or type the corners below."
        frame={frame}
        window={view}
        events={pattern}
        onPress={(point) => onChange([...corners, cornerAt(frame, view.box, point)])}
        overlay={({ toPixel }) => (
          <g className={styles.drawn}>
            {corners.length > 1 && <path d={pathOf(outlineOf(frame, corners).map(toPixel), true)} />}
            {corners.map((corner, i) => (
              <circle
                key={String([i, corner])}
                r={4}
                transform={`translate(${toPixel(toPlane(frame, ...corner))})`}
              />
            ))}
          </g>
        )}
      />
    </div>
  );
}

/** Draws a polygon window over all the events, including those that the present window leaves out. */
export function DrawDialog() {
  const dataset = useDataset();
  const { sources, readOptions, refused, opening } = useStore();
  const { window } = readOptions;
  const [corners, setCorners] = useState<Point[]>(
    window?.kind === 'polygons' && !window.name ? window.polygons[0][0] : [],
  );
  const job = useJob(async (run) => {
    if (dataset.check.outsideWindow === 0) return dataset;
    return (
      (await readSources(sources, { ...readOptions, window: { kind: 'hull' } }, reader, run)).dataset ??
      dataset
    );
  }, []);

  const close = () => showDialog(null);
  const apply = async () => {
    if (await changeReadOptions({ window: { kind: 'polygons', polygons: [[corners]] } })) showDialog(null);
  };
  const actions = (
    <>
      <Button icon={Undo2} disabled={corners.length === 0} onClick={() => setCorners(corners.slice(0, -1))}>
        Undo
      </Button>
      <Button disabled={corners.length === 0} onClick={() => setCorners([])}>
        Clear
      </Button>
      <Button variant="primary" disabled={corners.length < 3 || opening.status === 'running'} onClick={apply}>
        Use this window
      </Button>
    </>
  );
  return (
    <Dialog wide title="Draw the window" onClose={close} actions={actions}>
      <p>
        Click each corner of the area in which events could have been recorded. Drag to pan, and scroll to
        zoom.
      </p>
      <JobStatus job={job} />
      {job.value && <Canvas all={job.value} corners={corners} onChange={setCorners} />}
      {refused && <Notice tone="error">{withoutFlags(refused.refusal.message)}</Notice>}
      <TextInput
        label="Corners"
        unit={dataset.frame.space.kind === 'geographic' ? 'longitude latitude, …' : 'x y, …'}
        value={corners.map((corner) => corner.join(' ')).join(', ')}
        onChange={(text) => setCorners(parseCorners(text))}
      />
    </Dialog>
  );
}
