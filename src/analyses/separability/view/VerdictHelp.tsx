import { linkTo } from '../../../kit/route';
import { Dialog, Disclosure, Stack, Table } from '../../../kit/ui';
import { NULL_WORDING } from '../methods/wording';

const NULLS = [NULL_WORDING.pure, NULL_WORDING.block, NULL_WORDING.shift];

export function VerdictHelp({ onClose }: { onClose(): void }) {
  return (
    <Dialog wide title="Reading the verdict" onClose={onClose}>
      <Stack>
        <h3>Three nulls ask three questions</h3>
        <p>
          A test compares your events with replicates, in which the times are dealt out again so that they say
          nothing about place. The p-value is the share of patterns, yours among them, that look at least as
          far from separable as yours. It is highlighted where it is at or below the level α.
        </p>
        <Table
          caption="The three nulls"
          rows={NULLS}
          columns={[
            { header: 'Null', cell: ({ name }) => <strong>{name}</strong> },
            { header: 'Question', cell: ({ question }) => question },
            { header: 'A replicate', cell: ({ how }) => how },
            { header: 'When to trust it', cell: ({ assumption }) => assumption },
          ]}
        />
        <p>
          Choose the null by the question, before you look. Reporting the smallest of the three raises the
          rate of false alarms.
        </p>
      </Stack>
      <Stack>
        <h3>The verdict and the map come from two tests</h3>
        <p>
          HSIC, the default verdict, sums the evidence over the whole window and period. The envelope looks
          for the places and times at which S goes beyond what the replicates reach. A broad, gentle drift can
          show in HSIC alone, and a small burst in the envelope alone.
        </p>
      </Stack>
      <Stack>
        <h3>What S is</h3>
        <p>
          S is the rate of events at a place and time, divided by the rate that separability predicts there.
          At 2 there are twice as many as predicted, and at 0.5 half as many. Colour alone is not evidence:
          only outlined cells are significant.
        </p>
        <Disclosure summary="In the papers’ terms">
          <p>
            The intensity is separable where ρ(u,t) = ρ₁(u) ρ₂(t). With edge-corrected Gaussian kernel
            estimates from n events, S(u,t) = n ρ(u,t) ÷ (ρ<sub>space</sub>(u) ρ<sub>time</sub>(t)). The
            envelope is global: where the null’s assumption holds, the chance that any cell leaves it is at
            most α. HSIC is the Hilbert–Schmidt independence criterion between places and times.
          </p>
        </Disclosure>
        <a href={linkTo('learn')}>See all of this at work in the lessons</a>
      </Stack>
    </Dialog>
  );
}
