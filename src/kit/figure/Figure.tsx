import { Download } from 'lucide-react';
import { type MouseEvent, useId, useMemo, useState } from 'react';
import { type Draw, FONT_SIZE } from '../../figures/drawing/svg';
import type { Point } from '../../stats/window';
import { useTheme } from '../theme';
import { Button, classNames, Notice, useSize } from '../ui';
import { download, fileStem, pngBlob, svgBlob } from './download';
import { toReact, useWorld } from './drawing';
import styles from './Figure.module.css';

interface FigureProps {
  /** Such as `(width) => chart({ … }, width)`. Wrap a costly one in `useCallback`. */
  draw: Draw;
  /** Where a card's title says the same already. Saved files keep the title. */
  hideTitle?: boolean;
  /** The picture alone, with no title or buttons, as for a thumbnail. */
  bare?: boolean;
  /** Gets the data coordinates of a click. Offer a way by keyboard too. */
  onPick?(point: Point): void;
}

/** A figure at its container's width, with its text equivalent and buttons that save it. */
export function Figure({ draw, hideTitle, bare, onPick }: FigureProps) {
  const [ref, { width }] = useSize();
  const theme = useTheme();
  const descriptionId = useId();
  const [described, setDescribed] = useState(false);
  const [failed, setFailed] = useState(false);
  const world = useWorld();
  // A map draws the atlas once it has come
  const drawing = useMemo(() => {
    // The page's text grows on a large screen, and the figure's with it.
    const zoom = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    return width > 0 ? draw(Math.round(width / zoom)) : null;
  }, [draw, width, world]);
  const content = useMemo(() => drawing && toReact(drawing.content, theme), [drawing, theme]);

  async function save(type: 'svg' | 'png') {
    try {
      download(
        `${fileStem(drawing?.title ?? '')}.${type}`,
        type === 'svg' ? svgBlob(draw) : await pngBlob(draw),
      );
    } catch {
      setFailed(true);
    }
  }

  function pick({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    const point = drawing?.locate?.(x, y);
    if (point) onPick?.(point);
  }

  return (
    <figure ref={ref} className={styles.figure}>
      {drawing && (
        <>
          {!hideTitle && !bare && <figcaption>{drawing.title}</figcaption>}
          {/* biome-ignore lint/a11y/useKeyWithClickEvents: whoever passes onPick offers the keyboard's way */}
          <svg
            role="img"
            aria-label={drawing.title}
            aria-describedby={descriptionId}
            viewBox={`0 0 ${drawing.width} ${drawing.height}`}
            fontSize={FONT_SIZE}
            className={classNames(styles.picture, onPick && styles.pickable)}
            onClick={onPick && pick}
          >
            {content}
          </svg>
          {!bare && (
            <div className={styles.tools}>
              <Button
                small
                variant="quiet"
                aria-expanded={described}
                aria-label={`In words: ${drawing.title}`}
                onClick={() => setDescribed(!described)}
              >
                In words
              </Button>
              {(['svg', 'png'] as const).map((type) => (
                <Button
                  key={type}
                  small
                  variant="quiet"
                  icon={Download}
                  aria-label={`Save as ${type.toUpperCase()}: ${drawing.title}`}
                  onClick={() => save(type)}
                >
                  {type.toUpperCase()}
                </Button>
              ))}
            </div>
          )}
          <p id={descriptionId} className={styles.description} hidden={!described}>
            {drawing.description}
          </p>
          {failed && (
            <Notice tone="error" onDismiss={() => setFailed(false)}>
              This browser could not make the picture. Save it as SVG instead.
            </Notice>
          )}
        </>
      )}
    </figure>
  );
}
