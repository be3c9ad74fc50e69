/** Three figures that go beyond the paper: what a second coordinate, memory and inertia do to the durations. */
import type { PanelSpec } from '../../core/figures/index.ts';
import type { Preset } from '../../core/model/index.ts';
import type { QuantityKey } from '../../core/sweep/index.ts';
import type { PaperFigure } from './paper-figures.ts';

const LOG = { scale: 'log' } as const;
const SHOOTING = { method: 'shooting' } as const;
const WELL = { potential: 'H*(1-x^2)^2', parameters: {}, from: '-1', to: '1' };

const TRAPPED_CHANNEL: Preset = {
  ...WELL,
  name: 'trapped-channel',
  title: 'Two channels, one with a trap',
  potential: 'H*(1-x^2)^2+3*(y^2-1+x^2)^2+2*y-G*exp(-8*(x^2+(y-1)^2))',
  yRange: [-2, 2],
};
const WITH_MEMORY: Preset = { ...WELL, name: 'memory', title: 'Double well with memory', memory: [[0.9, 0.02]] };
const WITH_INERTIA: Preset = { ...WELL, name: 'inertia', title: 'Double well with inertia', inertia: 0.1 };

function curve(sweep: number, quantity: QuantityKey, x: string, edits: Partial<PanelSpec> = {}): PanelSpec {
  return { plot: { kind: 'sweep', sweeps: [sweep], view: 'curve', quantity, x }, ...edits };
}

function distribution(run: number): PanelSpec {
  return { plot: { kind: 'distribution', sources: [run], bins: 32 } };
}

export const DYNAMICS_FIGURES: PaperFigure[] = [
  {
    label: 'figPLANE',
    title: 'Two channels',
    caption:
      'A double well of H = 5 with two channels, of which the upper, less used one has a trap of depth G. The map has G = 8. A deep trap takes sd over mean above 1, which no single overdamped coordinate can do.',
    spec: (make) => ({
      panels: [
        {
          plot: {
            kind: 'model',
            source: make.run(TRAPPED_CHANNEL, { H: 5, G: 8 }, { ...SHOOTING, events: 4096 }),
            view: 'surface',
          },
        },
        curve(
          make.sweep('Two channels, by the depth of the trap', TRAPPED_CHANNEL, { H: 5, G: 8 }, 'G=0:12:13'),
          'variation',
          'G',
        ),
      ],
    }),
  },
  {
    label: 'figMEMORY',
    title: 'Memory',
    caption:
      'A double well of H = 5 in which nine tenths of the friction has memory. The density is for a memory time of 0.02. Slow friction cannot act during a crossing, so that paths are faster than the long-time D suggests.',
    spec: (make) => {
      const sweep = make.sweep('Double well, by memory time', WITH_MEMORY, { H: 5 }, 'memoryTime=0.001:1:16:log');
      return {
        panels: [
          distribution(make.run(WITH_MEMORY, { H: 5 }, SHOOTING)),
          curve(sweep, 'variation', 'memoryTime', { x: LOG }),
        ],
      };
    },
  },
  {
    label: 'figINERTIA',
    title: 'Inertia',
    caption:
      'A double well of H = 5 with inertia, by shooting, for which there is no exact curve. The density is for a mass over friction of 0.1.',
    spec: (make) => {
      const sweep = make.sweep('Double well, by inertia', WITH_INERTIA, { H: 5 }, 'inertia=0.001:1:7:log', {
        ...SHOOTING,
        events: 16_384,
      });
      return {
        panels: [distribution(make.run(WITH_INERTIA, { H: 5 }, SHOOTING)), curve(sweep, 'mean', 'inertia', { x: LOG })],
      };
    },
  },
];
