import { pointer } from 'd3';
import { Layers, Maximize, Minus, Plus } from 'lucide-react';
import {
  type KeyboardEvent,
  lazy,
  type ReactNode,
  Suspense,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { OUTLINE_DASH, traceOutlines } from '../../figures';
import { shownBox } from '../../figures/backdrop/extent';
import type { Frame } from '../../formats/dataset';
import type { Box, Point, StudyWindow } from '../../stats/window';
import { tokenValue, useTheme } from '../theme';
import { IconButton, useSize } from '../ui';
import { Credit, GroundLabels, GroundLines, StreetCanvas } from './BaseMap';
import { fieldImage, type MapField } from './field-image';
import { MapAxes } from './MapAxes';
import { Kernel, type Tag, Tags } from './MapMarks';
import { type Dots, freshContext, type Places, paintEvents, paintField, ringsPath } from './paint';
import { pixelUnder, stepFrom } from './pick';
import styles from './SliceMap.module.css';
import { useGround, useResting } from './use-backdrop';
import { useViewport, type Viewport } from './use-viewport';

const BackdropDialog = lazy(() => import('./BackdropDialog'));

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_STEP = 1.6;

interface SliceMapProps {
  title: string;
  /** The text equivalent. */
  description: string;
  window: StudyWindow;
  /** Gives the map its backdrop, scale bar and axes. */
  frame?: Frame;
  field?: MapField;
  /** The places that can be picked, where there is no field. */
  grid?: MapField['grid'];
  /** For each pixel of the field's grid, 1 to outline it as excess and −1 as deficit. */
  exceedance?: ArrayLike<number>;
  /** Rings to emphasise, such as the selected region's. */
  highlight?: Point[][];
  /** Such as the regions' numbers. */
  tags?: Tag[];
  events?: Places;
  /** Groups of events, each in its own look, the last on top. */
  dots?: Dots[];
  /** The kernel's standard deviation, drawn as a circle in a corner. */
  bandwidth?: number;
  /** The map glides to frame this box whenever it changes. */
  focus?: Box | null;
  /** A marked place. With `onPick`, clicks and the arrow keys move it over the field's grid. */
  place?: Point | null;
  onPick?(place: Point): void;
  /** `scale` is the screen's pixels to a unit of the plane. */
  tooltip?(pixel: number, point: Point, scale: number): ReactNode;
  /** Told of a click anywhere on the map. */
  onPress?(point: Point): void;
  /** SVG drawn on top, in pixels. */
  overlay?(viewport: Viewport): ReactNode;
}

/** A map that zooms and pans. It fills its container, which must have a height. */
export function SliceMap(props: SliceMapProps) {
  const {
    title,
    description,
    window,
    frame,
    field,
    exceedance,
    highlight,
    events,
    dots,
    bandwidth,
    place,
    onPick,
    tooltip,
  } = props;
  const [sized, size] = useSize();
  const stage = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const descriptionId = useId();
  const [cursor, setCursor] = useState<Point | null>(null);
  const [choosing, setChoosing] = useState(false);
  const box = useMemo(() => shownBox(frame, window.box), [frame, window]);
  const { viewport, zoomBy, frame: frameBox, centreOn } = useViewport(stage, size, box, props.focus);
  const { base, transform } = viewport;
  const grid = field?.grid ?? props.grid;

  const border = useMemo(() => ringsPath(window.polygons.flat(), base), [window, base]);
  const clip = useMemo(() => new Path2D(border), [border]);
  const { backdrop, streets } = useGround(frame, useResting(viewport));
  const picture = useMemo(
    () => (field ? { image: fieldImage(field, theme), box: field.grid.box } : null),
    [field, theme],
  );
  const outlines = useMemo(() => {
    const trace = (side: number) =>
      grid && exceedance
        ? ringsPath(
            traceOutlines(grid, (pixel) => exceedance[pixel] === side),
            base,
          )
        : '';
    return [['excess', trace(1)] as const, ['deficit', trace(-1)] as const].filter(([, d]) => d);
  }, [grid, exceedance, base]);

  useLayoutEffect(() => {
    if (!canvas.current || !theme || viewport.width === 0) return;
    const context = freshContext(canvas.current, viewport);
    const { x, y, k } = viewport.transform;
    context.save();
    context.transform(k, 0, 0, k, x, y);
    paintField(
      context,
      clip,
      viewport.base,
      picture,
      tokenValue(picture ? '--untested' : '--surface-sunken'),
    );
    context.restore();
    if (events) paintEvents(context, events, viewport, k);
    for (const group of dots ?? []) paintEvents(context, group, viewport, k, group);
  }, [viewport, clip, picture, events, dots, theme]);

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === '+' || key === '=') zoomBy(ZOOM_STEP);
    if (key === '-') zoomBy(1 / ZOOM_STEP);
    if (!(key in ARROWS && grid && onPick)) return;
    event.preventDefault();
    const next = stepFrom(grid, place, ARROWS[key]);
    if (!next) return;
    onPick(next);
    centreOn(next);
  }

  const hovered = cursor && grid ? pixelUnder(grid, viewport.toPlane(cursor)) : null;
  return (
    <div ref={sized} className={styles.map}>
      <div
        ref={stage}
        className={styles.stage}
        role="application"
        aria-roledescription="map"
        aria-label={title}
        aria-describedby={descriptionId}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map takes keys
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerMove={(event) => setCursor(event.buttons ? null : pointer(event))}
        onPointerLeave={() => setCursor(null)}
        onClick={(event) => {
          const point = viewport.toPlane(pointer(event));
          props.onPress?.(point);
          if (grid && pixelUnder(grid, point) !== null) onPick?.(point);
        }}
      >
        {frame && streets && <StreetCanvas {...{ frame, viewport, streets }} />}
        <canvas ref={canvas} />
        {size.width > 0 && (
          <svg aria-hidden>
            <g transform={transform.toString()}>
              {backdrop && <GroundLines {...{ backdrop, viewport }} />}
              <path d={border} className={styles.border} />
              {highlight && <path d={ringsPath(highlight, base)} className={styles.highlight} />}
              {outlines.map(([kind, d]) => (
                <g key={kind} data-outline={kind}>
                  <path d={d} className={styles.halo} />
                  <path d={d} className={styles.outline} strokeDasharray={OUTLINE_DASH[kind].join(' ')} />
                </g>
              ))}
            </g>
            {frame && <MapAxes frame={frame} viewport={viewport} />}
            {frame && <GroundLabels {...{ frame, viewport, backdrop }} />}
            {bandwidth && <Kernel {...{ bandwidth, frame, viewport }} />}
            {props.overlay?.(viewport)}
            {props.tags && <Tags tags={props.tags} viewport={viewport} />}
            {place && (
              <g className={styles.place} transform={`translate(${viewport.toPixel(place)})`}>
                <circle r={6} className={styles.halo} />
                <circle r={6} />
              </g>
            )}
          </svg>
        )}
      </div>
      <p id={descriptionId} hidden>
        {description} Plus and minus zoom. {onPick && 'The arrow keys choose a place.'}
      </p>
      <div className={styles.tools}>
        <IconButton small variant="plain" icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton
          small
          variant="plain"
          icon={Minus}
          label="Zoom out"
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        />
        <IconButton
          small
          variant="plain"
          icon={Maximize}
          label="Show the whole window"
          onClick={() => frameBox(null)}
        />
        {frame && (
          <IconButton
            small
            variant="plain"
            icon={Layers}
            label="Backdrop"
            onClick={() => setChoosing(true)}
          />
        )}
      </div>
      {frame && <Credit {...{ frame, backdrop, streets }} />}
      <Suspense>
        {frame && choosing && <BackdropDialog frame={frame} onClose={() => setChoosing(false)} />}
      </Suspense>
      {cursor && hovered !== null && tooltip && (
        <div
          role="tooltip"
          className={styles.tooltip}
          style={{
            left: cursor[0],
            top: cursor[1],
            translate: `${(-100 * cursor[0]) / size.width}% ${cursor[1] > size.height / 2 ? 'calc(-100% - 1rem)' : '1.25rem'}`,
          }}
        >
          {tooltip(hovered, viewport.toPlane(cursor), viewport.scale)}
        </div>
      )}
    </div>
  );
}
