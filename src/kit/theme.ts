import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'sepscope-theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

function storedTheme(): Theme | null {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : null;
  } catch {
    return null;
  }
}

/** The theme on screen: the system's, unless the user chose the other. */
export const useTheme = create<Theme>(() => storedTheme() ?? systemTheme());

/** Reading a token makes the browser work out the page's styles, so each is read once a theme. */
const tokens = new Map<string, string>();

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  tokens.clear();
  useTheme.setState(theme, true);
}

export function startTheme(): void {
  show(useTheme.getState());
  prefersDark.addEventListener('change', () => show(storedTheme() ?? systemTheme()));
}

export function chooseTheme(theme: Theme): void {
  show(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Where storage is blocked, the choice lasts until the page closes.
  }
}

/** The present value of a design token such as `--text`, for a canvas, which cannot read CSS variables. */
export function tokenValue(name: `--${string}`): string {
  const value = tokens.get(name) || getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  tokens.set(name, value);
  return value;
}
