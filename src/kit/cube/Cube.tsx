import { Camera } from 'lucide-react';
import { lazy, Suspense, useCallback, useId, useState } from 'react';
import { download } from '../figure/download';
import { useTheme } from '../theme';
import { ErrorBoundary, IconButton, Notice, type Option, Segmented } from '../ui';
import styles from './Cube.module.css';
import { cubePicture } from './picture';
import type { CubeAngle, CubeProps } from './props';

const Scene = lazy(() => import('./Scene'));

const ANGLES: Option<CubeAngle>[] = [
  { value: 'oblique', label: 'Oblique' },
  { value: 'top', label: 'Top' },
  { value: 'side', label: 'Side' },
];

let webGl: boolean | undefined;

function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    webGl = !!context;
  }
  return webGl;
}

/** The space-time cube, with time running upwards. It fills its container, which must have a height. */
export function Cube(props: CubeProps) {
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const [view, setView] = useState<{ angle: CubeAngle }>({ angle: 'oblique' });
  const [turned, setTurned] = useState(false);
  const onTurn = useCallback(() => setTurned(true), []);
  const descriptionId = useId();
  const theme = useTheme();
  const save = async () => {
    const picture = stage && (await cubePicture(stage, props.colour?.scale, theme));
    if (picture) download('space-time-cube.png', picture);
  };
  if (!hasWebGl()) {
    return (
      <div className={styles.missing}>
        <Notice title="The cube needs WebGL, which this browser has turned off.">
          Everything else works without it.
        </Notice>
        <p className="muted">{props.description}</p>
      </div>
    );
  }
  return (
    <div className={styles.cube}>
      <ErrorBoundary>
        <div
          ref={setStage}
          className={styles.stage}
          role="application"
          aria-roledescription="3D view"
          aria-label="Space-time cube"
          aria-describedby={descriptionId}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the cube takes keys
          tabIndex={0}
        >
          <Suspense>{stage && <Scene {...props} {...{ view, stage, onTurn }} />}</Suspense>
        </div>
        <p id={descriptionId} hidden>
          {props.description} The arrow keys turn it.
        </p>
        <div className={styles.angles}>
          <Segmented
            small
            hideLabel
            label="View of the cube"
            options={ANGLES}
            value={turned ? null : view.angle}
            onChange={(angle) => {
              setView({ angle });
              setTurned(false);
            }}
          />
          <IconButton small icon={Camera} label="Save the cube as a picture" onClick={save} />
        </div>
      </ErrorBoundary>
    </div>
  );
}
