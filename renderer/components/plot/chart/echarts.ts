/** The parts of ECharts that Rhob uses. The build leaves out the rest. */
import { CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import type { CustomSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { BrushComponent, DataZoomInsideComponent, GridComponent, TooltipComponent } from 'echarts/components';
import type {
  BrushComponentOption,
  DataZoomComponentOption,
  GridComponentOption,
  TooltipComponentOption,
} from 'echarts/components';
import { init, use, type ComposeOption, type EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

export type SeriesOption = LineSeriesOption | ScatterSeriesOption | CustomSeriesOption;
export type Option = ComposeOption<
  SeriesOption | BrushComponentOption | DataZoomComponentOption | GridComponentOption | TooltipComponentOption
>;

use([
  CustomChart,
  LineChart,
  ScatterChart,
  BrushComponent,
  DataZoomInsideComponent,
  GridComponent,
  TooltipComponent,
  CanvasRenderer,
]);

/** The pointer picks a marker within half this many pixels. */
export const POINTER_SIZE = 24;

export function createChart(element: HTMLElement, width: number, height: number): EChartsType {
  return init(element, null, { width, height, useCoarsePointer: true, pointerSize: POINTER_SIZE });
}
