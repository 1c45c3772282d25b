/** A colour with one value for the light theme and one for the dark. */
export const themed = (light: string, dark: string): string => `light-dark(${light}, ${dark})`;

/** The app's design tokens, with the values that a file of its own gets. */
export const INK = {
  text: 'var(--text, #1a1f24)',
  muted: 'var(--text-muted, #565e66)',
  axis: 'var(--border-strong, #8b8f93)',
  grid: 'var(--border, #dfdfd9)',
  surface: 'var(--surface, #ffffff)',
  sunken: 'var(--surface-sunken, #f0f0ec)',
  accent: 'var(--accent, #0b6b66)',
  excess: 'var(--excess, #b3321b)',
  deficit: 'var(--deficit, #1f5fa8)',
};

/** For series that are neither excess nor deficit. They stay apart under colour blindness. */
export const SERIES = [
  INK.accent,
  themed('#c77c00', '#f0b23e'),
  themed('#7b4fb3', '#bda0f0'),
  themed('#3f9bd0', '#6ab6e8'),
  themed('#c2527f', '#ee8fb4'),
  INK.muted,
];

/** Settles a `themed` colour; any other value passes unchanged. */
export function colourIn(theme: 'light' | 'dark', value: string): string {
  const pair = /^light-dark\((#\w+), (#\w+)\)$/.exec(value);
  return pair ? pair[theme === 'light' ? 1 : 2] : value;
}

/** Settles a `themed` colour or a token as plain hexadecimal. */
export function lightColour(value: string): string {
  return /^var\(--[\w-]+, (#\w+)\)$/.exec(value)?.[1] ?? colourIn('light', value);
}
