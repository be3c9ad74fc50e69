/** The parts of ECharts that a Sketch uses, so that bundles hold no more. */
import { CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GraphicComponent, GridComponent } from 'echarts/components';
import { init, use, type EChartsInitOpts, type EChartsType } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([CustomChart, LineChart, ScatterChart, GraphicComponent, GridComponent, SVGRenderer]);

export type ChartInstance = EChartsType;

export function createChart(element: Parameters<typeof init>[0], options: EChartsInitOpts): ChartInstance {
  return init(element, null, { ...options, renderer: 'svg' });
}
