/** The page's own thread. It answers what needs no project and takes milliseconds, and leaves all else to the host. */
import { systemOf } from '../../core/dynamics/index.ts';
import { buildFigure, sourcesOf, type Source } from '../../core/figures/index.ts';
import { dynamicsKind } from '../../core/model/index.ts';
import { headline } from '../../core/theory/index.ts';
import type { InputOf } from '../../main/api/types.ts';

export type Question = { name: 'plot'; input: InputOf<'plot'> } | { name: 'headline'; input: InputOf<'headline'> };

const isQuick = (source: Source): boolean => typeof source !== 'number' && dynamicsKind(source) === 'overdamped';

function answer({ name, input }: Question): unknown {
  try {
    if (name === 'headline') return headline(systemOf(input.spec).requireOverdamped('The paper’s theory'));
    const sources = input.spec.panels.flatMap(({ plot }) => sourcesOf(plot));
    return sources.every(isQuick) ? buildFigure(input.spec, new Map()) : null;
  } catch {
    // The host says what is wrong.
    return null;
  }
}

// As JSON, an answer is just what the host's would be.
onmessage = ({ data }: MessageEvent<string>) =>
  postMessage(JSON.stringify((JSON.parse(data) as Question[]).map(answer)));
