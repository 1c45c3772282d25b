import { FolderOpen } from 'lucide-react';
import type { ComponentProps } from 'react';
import { type Button, FileButton } from '../../kit/ui';
import { openFiles } from '../data/open-files';

export function OpenButton(props: ComponentProps<typeof Button>) {
  return <FileButton icon={FolderOpen} onFiles={openFiles} {...props} />;
}
