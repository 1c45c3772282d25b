import { Download } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { Button, ErrorBoundary } from '../../kit/ui';

const ExportDialog = lazy(() => import('./ExportDialog'));

export function ExportButton() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" icon={Download} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Export
      </Button>
      {open && (
        <ErrorBoundary>
          <Suspense>
            <ExportDialog onClose={() => setOpen(false)} />
          </Suspense>
        </ErrorBoundary>
      )}
    </>
  );
}
