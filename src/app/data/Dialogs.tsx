import type { DataDialog } from '../../kit/store/data-dialog';
import { CheckDialog } from './CheckDialog';
import { ColumnsDialog } from './ColumnsDialog';
import { DrawDialog } from './DrawDialog';
import { FilterDialog } from './FilterDialog';

const DIALOGS = { columns: ColumnsDialog, check: CheckDialog, filter: FilterDialog, draw: DrawDialog };

export default function Dialogs({ open }: { open: DataDialog }) {
  const Shown = DIALOGS[open];
  return <Shown />;
}
