import { linkTo } from '../../kit/route';
import { EXAMPLES } from '../examples';
import { Gallery } from '../examples/Gallery';
import { RecentWork } from '../saved';
import { OpenButton } from './OpenButton';
import styles from './Welcome.module.css';

type Spot = [x: number, y: number, radius: number];

const STEADY: Spot[][] = [0.55, 1, 0.72].map((size) => [
  [32, 34, 30 * size],
  [66, 64, 20 * size],
]);
const MOVING: Spot[][] = [[[26, 28, 22]], [[46, 44, 32]], [[70, 68, 24]]];

/** Three maps in order of time. */
function Sketch({ maps, title, text }: { maps: Spot[][]; title: string; text: string }) {
  return (
    <figure className={styles.sketch}>
      <svg viewBox="0 0 312 96" aria-hidden>
        {maps.map((spots, i) => (
          <g key={String(spots)} transform={`translate(${108 * i})`}>
            <rect x="0.5" y="0.5" width="95" height="95" rx="9" />
            {spots.flatMap(([x, y, radius]) =>
              [1, 0.7, 0.4].map((part) => <circle key={`${x} ${part}`} cx={x} cy={y} r={radius * part} />),
            )}
          </g>
        ))}
      </svg>
      <figcaption>
        <strong>{title}</strong> {text}
      </figcaption>
    </figure>
  );
}

export function Welcome() {
  return (
    <div className={styles.welcome}>
      <div className={styles.hero}>
        <div>
          <h1>Does the map of risk keep its shape over time?</h1>
          <p className={styles.lead}>
            Events are <em>separable</em> when time changes only how many there are, never where they fall:
            Sepscope tests that, and shows where and when it fails.
          </p>
          <a href={linkTo('learn')}>Learn the idea in a few minutes</a>
        </div>
        <div className={styles.sketches}>
          <Sketch maps={STEADY} title="Separable:" text="one map, turned up and down" />
          <Sketch maps={MOVING} title="Not separable:" text="the map itself changes" />
        </div>
      </div>
      <div className={styles.drop}>
        <h2>Drop a file of events here</h2>
        <p>
          One row for each event, with its place and time. CSV, Excel, GeoJSON, shapefile, GeoPackage,
          Parquet, KML, QuakeML, SaTScan, or a pasted table.
        </p>
        <OpenButton variant="primary">Choose a file</OpenButton>
        <p className={styles.private}>Your data never leave this browser.</p>
      </div>
      <RecentWork />
      <div className={styles.examplesHead}>
        <h2>Or start from an example</h2>
        <a href="./credits.html">Credits and licences</a>
      </div>
      <Gallery examples={EXAMPLES} />
    </div>
  );
}
