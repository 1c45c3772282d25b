import { Figure } from '../../../app/figure';
import { useDataset } from '../../../app/store';
import { useResult } from '../../../app/store/use-result';
import { Card, JobStatus, Notice, Page } from '../../../app/ui';
import { FIGURE_WIDTH } from '../../../figures/serialise';
import { periods } from '../analysis';
import { cachedTrends } from '../cached';
import { summaryFigure } from '../summary-figure';

/** The page's header, the card's and the small print. */
const TAKEN_HEIGHT = 340;

export default function Summary() {
  const dataset = useDataset();
  const objection = periods.objection(dataset);
  const job = useResult(cachedTrends, objection ? null : {});
  const trends = job.value;
  return (
    <Page>
      {objection && <Notice>{objection}</Notice>}
      <JobStatus job={job} />
      {trends && (
        <Card
          title="Where activity is new, growing, fading or steady"
          subtitle="The last third of the events against the first"
        >
          <Figure
            hideTitle
            draw={(width) =>
              summaryFigure(
                dataset,
                trends,
                width,
                width === FIGURE_WIDTH ? undefined : Math.max(280, innerHeight - TAKEN_HEIGHT),
              )
            }
          />
        </Card>
      )}
    </Page>
  );
}
