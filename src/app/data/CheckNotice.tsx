import { otherWarnings } from '../../formats/check';
import { formatCount } from '../../formats/wording';
import { useDataset } from '../../kit/store';
import { showDialog } from '../../kit/store/data-dialog';
import { Button, Notice } from '../../kit/ui';

/** One line on what the data check found, where it found something. */
export function CheckNotice({ linked = false }) {
  const dataset = useDataset();
  const { check, warnings } = dataset;
  if (warnings.length === 0) return null;
  const unreadable = check.leftOut.reduce(
    (sum, { kind, lines }) => sum + (kind === 'unreadable' ? lines.length : 0),
    0,
  );
  const others = otherWarnings(dataset).length;
  const findings = [
    unreadable > 0 && `${formatCount(unreadable, 'row')} could not be read`,
    check.outsideWindow > 0 && `${formatCount(check.outsideWindow, 'event')} outside the window`,
    check.duplicates > 0 && formatCount(check.duplicates, 'duplicate'),
    others > 0 && `${formatCount(others, 'warning')} about the data`,
  ].filter(Boolean);
  if (findings.length === 0) return null;
  return (
    <Notice tone="warning">
      {findings.join('; ')}.{' '}
      {linked && (
        <Button variant="link" small onClick={() => showDialog('check')}>
          Data check
        </Button>
      )}
    </Notice>
  );
}
