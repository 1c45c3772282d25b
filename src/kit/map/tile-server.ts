// Whether the street map is on, and whose it is. None of this is part of the work, so no project or link can set it.
import { create } from 'zustand';
import type { Source } from '../../formats/dataset';
import { InputError } from '../../stats/input-error';
import { useStore } from '../store';

export interface TileServer {
  /** With {z}, {x} and {y}. */
  address: string;
  credit: string;
  creditLink?: string;
}

const OPEN_STREET_MAP: TileServer = {
  address: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  credit: '© OpenStreetMap contributors',
  creditLink: 'https://www.openstreetmap.org/copyright',
};
const STORAGE_KEY = 'sepscope-tile-server';

export function tileAddress(address: string, z: number, x: number, y: number): string {
  const parts: Record<string, unknown> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a', r: '' };
  return address.replace(/\{(-y|[zxysr])\}/g, (_, name) => String(parts[name]));
}

export const hostOf = ({ address }: TileServer) => new URL(tileAddress(address, 0, 0, 0)).host;

/** Refuses what the content security policy would. */
function checkAddress(address: string): void {
  const example = tileAddress(address, 0, 0, 0);
  if (!URL.canParse(example) || ![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address)))
    throw new InputError(
      'Give an address with {z}, {x} and {y}, such as https://example.org/{z}/{x}/{y}.png.',
    );
  const { protocol, hostname, origin } = new URL(example);
  const isLocal = ['localhost', '127.0.0.1'].includes(hostname) || origin === location.origin;
  if (protocol !== 'https:' && !(protocol === 'http:' && isLocal))
    throw new InputError('The address must start with https://, unless the server is on this machine.');
}

function storedServer(): TileServer {
  try {
    const { address, credit } = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '');
    checkAddress(address);
    return { address, credit: String(credit) };
  } catch {
    return OPEN_STREET_MAP;
  }
}

/** Consent is for one server and the data that are open. Other data may be more private. */
export const useStreets = create<{ server: TileServer; allowedFor: Source[] | null }>(() => ({
  server: storedServer(),
  allowedFor: null,
}));

export const isOwnServer = (server: TileServer) => server !== OPEN_STREET_MAP;

export function turnStreets(on: boolean): void {
  useStreets.setState({ allowedFor: on ? useStore.getState().sources : null });
}

/** An empty address gives the default back. */
export function chooseServer(address: string, credit: string): void {
  if (address) checkAddress(address);
  const server = address ? { address, credit } : OPEN_STREET_MAP;
  if (server.address !== useStreets.getState().server.address) turnStreets(false);
  useStreets.setState({ server });
  try {
    if (address) localStorage.setItem(STORAGE_KEY, JSON.stringify(server));
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Where storage is blocked, the choice lasts until the page closes.
  }
}

/** The server, while the street map is on. */
export function useTileServer(): TileServer | undefined {
  const sources = useStore((state) => state.sources);
  return useStreets(({ server, allowedFor }) => (allowedFor === sources ? server : undefined));
}
