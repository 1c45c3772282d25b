import { FolderOpen } from 'lucide-react';
import { type ComponentProps, useRef } from 'react';
import { openFiles } from '../store/open-files';
import { Button } from '../ui';

export function OpenButton(props: ComponentProps<typeof Button>) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FolderOpen} onClick={() => input.current?.click()} {...props} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          openFiles([...(target.files ?? [])]);
          // So that picking the same file again is a change.
          target.value = '';
        }}
      />
    </>
  );
}
