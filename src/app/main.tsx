import { ANALYSES } from '../analyses/registry';
import { resetStore, useStore } from '../kit/store';
import { VIEWS } from './views';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { pool } from '../kit/pool';
import { startTheme } from '../kit/theme';
import { resume } from './saved';
import { App } from './shell/App';

resetStore(ANALYSES);
startTheme();
pool.warm();
// The reader loads at the first sign of a user, well ahead of any file.
for (const sign of ['pointerover', 'dragenter', 'focusin'])
  addEventListener(sign, () => pool.expect('read'), { once: true });
// The first screen needs none of the statistics, so they load while the first file is read.
const stopWaiting = useStore.subscribe(({ opening }) => {
  if (opening.status !== 'running') return;
  stopWaiting();
  pool.expect('picture');
  void VIEWS[0].load();
});
void resume().then(() => {
  createRoot(document.getElementById('root') as HTMLElement).render(<App />);
});
