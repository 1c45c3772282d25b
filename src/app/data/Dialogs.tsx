import { CheckDialog } from './CheckDialog';
import { ColumnsDialog } from './ColumnsDialog';
import { DrawDialog } from './DrawDialog';
import { FilterDialog } from './FilterDialog';
import type { DataDialog } from './state';

const DIALOGS = { columns: ColumnsDialog, check: CheckDialog, filter: FilterDialog, draw: DrawDialog };

export default function Dialogs({ open }: { open: DataDialog }) {
  const Shown = DIALOGS[open];
  return <Shown />;
}
