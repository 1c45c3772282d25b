import { FolderOpen } from 'lucide-react';
import type { ComponentProps } from 'react';
import { openFiles } from '../store/open-files';
import { type Button, FileButton } from '../ui';

export function OpenButton(props: ComponentProps<typeof Button>) {
  return <FileButton icon={FolderOpen} onFiles={openFiles} {...props} />;
}
