/** From a slider's move to the redrawn plot, with the machine idle and during a sweep on every core. */
import { setTimeout as sleep } from 'node:timers/promises';
import { specOf } from '../support/models.ts';
import { DRIVER, openWindow } from '../support/window.ts';
import { quantile } from './measure.ts';

const MOVES = 200;
const WARM_UP = 40;
const LONG_SWEEP = {
  spec: specOf('H*(1-x^2)^2', -1, 1, { parameters: { H: 10 } }),
  vary: ['H=2:20:10'],
  settings: { method: 'conditioned', walls: 'corrected', events: 5e7, seed: 1 },
};

/** From the slider's event to the frame after the distribution's drawing has changed. Its description changes with it. */
function timeOneMove(height) {
  const slider = document.querySelector('[aria-label="H slider"]');
  const start = performance.now();
  slider.value = height;
  slider.dispatchEvent(new Event('input'));
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - start));
    });
    observer.observe(document.querySelector('[role=img][aria-label=Distribution]'), {
      subtree: true,
      attributes: true,
      childList: true,
    });
  });
}

/** The median and the 95% point of the delay, and the processor time that a move takes on the page's thread. */
async function timeMoves(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () =>
    (await tools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const times = [];
  let before;
  for (let move = 0; move < WARM_UP + MOVES; move++) {
    if (move === WARM_UP) before = await busySeconds();
    times.push(await page.evaluate(timeOneMove, (4 + (move % 100) / 5).toFixed(1)));
    await sleep(20);
  }
  const inPage = (1000 * ((await busySeconds()) - before)) / MOVES;
  await tools.detach();
  const share = (part) => quantile(times.slice(WARM_UP), part).toFixed(0);
  return `median ${share(0.5)} ms, 95% within ${share(0.95)} ms; ${inPage.toFixed(1)} ms of processor time in the page`;
}

export default async function slider(at, report) {
  if (!DRIVER) return report('Slider to redrawn plot', 'skipped: no browser');
  const { page, call, close } = await openWindow(at('home'), at('slider.rhob'), {
    viewport: { width: 1440, height: 900 },
  });
  try {
    await page.getByRole('img', { name: 'Distribution' }).waitFor();
    report('Slider to redrawn plot (goal: median 16 ms)', await timeMoves(page));
    await call('startSweep', LONG_SWEEP);
    await page.getByText(/Simulating/).waitFor();
    const during = await timeMoves(page);
    if (!(await call('pulse')).jobs.length) throw new Error('The sweep ended before the slider did.');
    report('  during a sweep on every core (goal: 95% within 50 ms)', during);
  } finally {
    await close();
  }
}
