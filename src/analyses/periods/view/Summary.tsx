import type { ExportContext } from '../../../contract/analysis';
import { FIGURE_WIDTH } from '../../../figures/drawing/serialise';
import { Figure } from '../../../kit/figure';
import { pngBlob } from '../../../kit/figure/download';
import { useDataset } from '../../../kit/store';
import { useResult } from '../../../kit/store/use-result';
import { Card, JobStatus, Notice, Page } from '../../../kit/ui';
import { cachedTrends, periods } from '../analysis';
import { summaryFigure } from '../summary-figure';

/** The page's header, the card's and the small print. */
const TAKEN_HEIGHT = 340;

export default function Summary() {
  const dataset = useDataset();
  const whyUnavailable = periods.whyUnavailable(dataset);
  const job = useResult(cachedTrends, whyUnavailable ? null : {});
  const trends = job.value;
  return (
    <Page>
      {whyUnavailable && <Notice>{whyUnavailable}</Notice>}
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

export async function summaryPng({ dataset, get }: ExportContext) {
  const trends = await get(cachedTrends, {});
  const png = await pngBlob((width) => summaryFigure(dataset, trends, width));
  return [new Uint8Array(await png.arrayBuffer())];
}
