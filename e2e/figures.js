// The planted file and the figures that the journeys through Explore share.
import { randomLcg, randomNormal, range } from 'd3';

export const BURST = { x: 70, y: 30, day: 120 };

/** 400 events with no pattern, and 70 more around one place and day. */
export function burstFile() {
  const uniform = randomLcg(7);
  const normal = randomNormal.source(uniform)();
  const rows = [
    ...range(400).map(() => [100 * uniform(), 100 * uniform(), 200 * uniform(), 'routine']),
    ...range(70).map(() => [
      BURST.x + 4 * normal(),
      BURST.y + 4 * normal(),
      BURST.day + 4 * normal(),
      '<b>planted</b>',
    ]),
  ];
  const lines = rows.map((row) => row.map((cell) => cell.toFixed?.(3) ?? cell).join());
  return { name: 'burst.csv', text: `x,y,day,source\n${lines.join('\n')}\n` };
}

export const map = (page) => page.getByRole('application', { name: 'Slice map' });
export const cube = (page) => page.getByRole('application', { name: 'Space-time cube' });
export const slider = (page) => page.getByRole('slider', { name: 'Time slice' });
export const numbersIn = (text) => text.match(/[\d.]+/g).map(Number);

/** How many dots of a picture of the element are strongly coloured. */
export async function colouredDots(locator) {
  const png = (await locator.screenshot()).toString('base64');
  return locator.page().evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 50).length;
  }, png);
}
