/** Each row of the table of analyses is a kind of item. */
import { analysisOf, type AnalysisKind } from '../../../core/analyses/index.ts';
import type { FigureSpec } from '../../../core/figures/index.ts';
import { counted } from '../../../core/format.ts';
import { describeAnalysis, type AnalysisView } from '../analyses.ts';
import { modelText } from '../command.ts';
import { figureWith, type Kind } from './kind.ts';

export function analysisFigure(id: number, views: readonly string[]): FigureSpec {
  return figureWith(...views.map((view) => ({ kind: 'analysis' as const, analysis: id, view })));
}

export function analysisKind(kind: AnalysisKind): Kind<AnalysisView<AnalysisKind>> {
  const analysis = analysisOf(kind);
  return {
    listedUnder: analysis.plural,
    summary({ analyses }, id) {
      const { estimates, verdict } = analysis.report(analyses.get(id));
      const first = estimates.slice(0, 2).map(([label, value]) => `${label} ${value}`);
      return { keys: { verdict }, words: [...first, verdict].join(', ') };
    },
    describe: ({ project }, item) => describeAnalysis(project, kind, item),
    copy: ({ analyses }, id, copy) => analyses.duplicate(kind, id, copy),
    readAll({ analyses, datasets }, id) {
      for (const input of analyses.get(id).inputs) datasets.get(input);
    },
    model: ({ analyses }, id) => analysis.model(analyses.get(id)),
    drawable({ analyses }, id) {
      const stored = analyses.get(id);
      const data = analyses.data(id);
      const { estimates, verdict, warnings } = analysis.report(stored);
      return {
        input: { kind: 'analysis', analysis: kind, analysed: { ...stored, data } },
        details: [
          `from ${counted(data.values.length, 'value')},`,
          modelText(analysis.model(stored)),
          `with ${estimates.map(([label, value]) => `${label} = ${value}`).join('; ')}; ${verdict}.`,
          ...warnings,
        ],
      };
    },
    plots: (_, id) =>
      analysis.plots.map((view) => [view[0].toUpperCase() + view.slice(1), { kind: 'analysis', analysis: id, view }]),
    figure: (_, id) => analysisFigure(id, analysis.mainPlots),
  };
}
