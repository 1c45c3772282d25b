import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { pool } from './pool';
import { App } from './shell/App';
import { startTheme } from './theme';

startTheme();
pool.warm();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
