import { useEffect, useState } from 'react';
import { openFiles } from '../data/open-files';
import styles from './shell.module.css';

function openPasted({ clipboardData, target }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof Element && target.closest('input, textarea, dialog'))) return;
  const text = clipboardData.getData('text/plain');
  // A spreadsheet also puts a picture of the cells on the clipboard, so text goes first.
  const isTable = text.trim().includes('\n') || text.startsWith('{');
  openFiles(isTable ? [new File([text], 'pasted.txt')] : [...clipboardData.files]);
}

/** Makes the whole page take dropped files and pasted tables. */
export function DropTarget() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDragOver = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(true);
    };
    const onDrop = (event: DragEvent) => {
      setOver(false);
      if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
      event.preventDefault();
      openFiles([...event.dataTransfer.files]);
    };
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    addEventListener('drop', onDrop, { signal });
    document.addEventListener('paste', openPasted, { signal });
    return () => listening.abort();
  }, []);
  return over ? <div className={styles.dropping}>Drop to open</div> : null;
}
