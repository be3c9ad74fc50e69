/** From a step of a drag to the redrawn frames, in a trace of the greatest length with its running mean. */
import { setTimeout as sleep } from 'node:timers/promises';
import { DRIVER, openWindow } from '../support/window.ts';
import { writeLongTrace } from '../support/long-trace.ts';
import { quantile, secondsOf } from './measure.ts';

const STEPS = 60;
const WARM_UP = 10;

/** From the pointer's event to the frame after the plot has the frames of its new view. */
function timeNextStep() {
  const pane = document.querySelector('section[aria-label=Trace]');
  globalThis.step = new Promise((resolve) => {
    const listener = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (pane.ariaBusy === 'true') return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(pane, { attributeFilter: ['aria-busy'] });
    };
    addEventListener('pointermove', listener, { once: true, capture: true });
  });
}

export default async function pan(at, report) {
  if (!DRIVER) return report('Panning a long trace', 'skipped: no browser');
  const window = await openWindow(at('home'), at('pan.rhob'), { viewport: { width: 1440, height: 900 } });
  const { page, call, field, pane, placeOn } = window;
  const drawn = () => page.locator('section[aria-label=Trace][aria-busy=false]').waitFor();
  const press = (key) => page.getByRole('img', { name: 'Trace', exact: true }).press(key).then(drawn);
  try {
    writeLongTrace(at('pan.npy'));
    await call('importFile', {
      file: { path: at('pan.npy'), source: 'pan.npy' },
      request: { kind: 'trace', frameTime: 1 },
    });
    await page.getByRole('button', { name: 'pan.npy' }).click();
    await drawn();
    const smoothing = await secondsOf(() => field('Running mean, frames').fill('1001').then(drawn));
    report('A new running mean of 3 × 10⁷ frames, with its histogram', `${smoothing.toFixed(1)} s`);
    await pane('Trace').getByRole('button', { name: 'Pan' }).click();
    for (const halvings of [1, 7, 14]) {
      await press('0');
      for (let i = 0; i < halvings; i++) await press('+');
      const [x, y] = await placeOn('Trace', 0.5, 0.06);
      await page.mouse.move(x, y + 15);
      await page.mouse.down();
      const times = [];
      for (let step = 1; step <= WARM_UP + STEPS; step++) {
        await page.evaluate(timeNextStep);
        await page.mouse.move(x + 3 * step, y + 15);
        times.push(await page.evaluate(() => globalThis.step));
        await sleep(20);
      }
      await page.mouse.up();
      const share = (part) => quantile(times.slice(WARM_UP), part).toFixed(0);
      report(
        `Panning 3 × 10⁷ frames, 1/${2 ** halvings} in view (goal 50 ms)`,
        `median ${share(0.5)} ms, 95% within ${share(0.95)} ms`,
      );
    }
  } finally {
    await window.close();
  }
}
