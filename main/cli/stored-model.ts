import { ANALYSIS_KINDS, analysisOf, isAnalysis } from '../../core/analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import { Project } from '../store/project.ts';

/** The model of an item in a project, named as FILE:ID. */
export function storedModel(reference: string): ModelSpec {
  const [, path, number] = /^(.+):(\d+)$/s.exec(reference) ?? [];
  if (!path)
    throw new InputError(`--model takes a project and an item's number, as in work.rhob:1, not "${reference}".`);
  const project = Project.open(path, 'read');
  try {
    const { id, kind } = project.items.get(Number(number), 'model', 'run', 'sweep', ...ANALYSIS_KINDS);
    if (isAnalysis(kind)) return analysisOf(kind).model(project.analyses.get(id));
    if (kind === 'run') return project.runs.spec(project.runs.get(id));
    return kind === 'sweep' ? project.sweeps.get(id).spec : project.items.document(id);
  } finally {
    project.close();
  }
}
