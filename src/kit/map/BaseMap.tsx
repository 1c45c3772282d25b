import { useLayoutEffect, useMemo, useRef } from 'react';
import type { Backdrop } from '../../figures/backdrop';
import { CREDIT, groundNode, placeTowns, scaleNode, townsNode } from '../../figures/backdrop/draw';
import type { Frame } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';
import { toReact } from '../figure/drawing';
import { showDialog } from '../store/data-dialog';
import { useTheme } from '../theme';
import { Button } from '../ui';
import { freshContext } from './paint';
import styles from './SliceMap.module.css';
import { hostOf } from './tile-server';
import { type BaseMap, boxInView } from './use-backdrop';
import { paintTiles, type Streets } from './use-tiles';
import type { Viewport } from './use-viewport';

/** Of a pixel at the widest zoom, so that a coast is still smooth at the closest. */
const PARTS = 50;
/** In pixels, for the axes and the buttons. */
const MARGIN = 44;

interface Placed {
  frame: Frame;
  viewport: Viewport;
}

export function StreetCanvas({ frame, viewport, streets: { tiles } }: Placed & { streets: Streets }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current) paintTiles(freshContext(canvas.current, viewport), tiles, frame, viewport);
  }, [frame, viewport, tiles]);
  return <canvas ref={canvas} className={styles.streets} data-tiles={tiles.length} />;
}

/** Water and lines, in the pixels of the whole window. */
export function GroundLines({ backdrop, viewport: { base } }: { backdrop: Backdrop; viewport: Viewport }) {
  const theme = useTheme();
  const drawn = useMemo(
    () => toReact(groundNode(backdrop, base.toPixel, PARTS), theme),
    [backdrop, base, theme],
  );
  return <g data-backdrop>{drawn}</g>;
}

/** Towns and the scale bar. */
export function GroundLabels({ frame, viewport, backdrop }: Placed & BaseMap) {
  const theme = useTheme();
  return useMemo(
    () => (
      <g className={styles.labels}>
        <g data-towns>{backdrop && toReact(townsNode(placeTowns(backdrop, viewport, [], MARGIN)), theme)}</g>
        <g data-scale>
          {toReact(
            scaleNode(frame, boxInView(viewport), viewport.width, [MARGIN + 22, viewport.height - 26]),
            theme,
          )}
        </g>
      </g>
    ),
    [frame, viewport, backdrop, theme],
  );
}

/** Whose map it is; or, for events with no place on Earth, the way to give them one. */
export function Credit({ frame, backdrop, streets }: { frame: Frame } & BaseMap) {
  const server = streets?.server;
  return (
    <p className={styles.credit}>
      {!isOnEarth(frame) && (
        <Button small variant="link" onClick={() => showDialog('columns')}>
          Set coordinate system
        </Button>
      )}
      {streets && streets.failed > 0 && (
        <span role="status">
          {streets.tiles.length > 0 ? 'Some street tiles' : 'The street map'} did not load
        </span>
      )}
      {server && (
        <a href={server.creditLink} target="_blank" rel="noreferrer">
          {server.credit || hostOf(server)}
        </a>
      )}
      {!!backdrop?.towns.length && <span>{CREDIT}</span>}
    </p>
  );
}
