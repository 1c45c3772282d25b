import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { pool } from './pool';
import { resume } from './saved';
import { App } from './shell/App';
import { startTheme } from './theme';

startTheme();
pool.warm();
void resume().then(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
