import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typeset } from '../../../core/figures/drawing/typeset.ts';
import { hasBareTex, literal, parseMarkup, plainText, unknownCommands } from '../../../core/figures/markup.ts';

const typeface = { shape: (text) => [{ text, family: 'test', width: 0.55 * text.length }] };
const text = (content, italic) => ({ kind: 'text', text: content, italic });

function placed(markup) {
  const block = typeset(markup, typeface);
  const runs = block.runs.map((run) => [run.text, { ...run, x: run.at[0], y: run.at[1] }]);
  return { ...block, ...Object.fromEntries(runs) };
}

test('markup gives italics, scripts and Greek, and leaves other text alone', () => {
  expect(parseMarkup('$\\rho_b^{2}$ s⁻¹')).toEqual([
    text('ρ', true),
    { kind: 'scripts', below: [text('b', true)], above: [text('2', false)] },
    text(' s', false),
    { kind: 'scripts', below: [], above: [text('−1', false)] },
  ]);
  for (const name of ['a&b "c" {d}', '$5 and $6', 'run_1^2', '\\frac{a}{b}'])
    expect(plainText(literal(name))).toBe(name);
});

test.each([
  ['\\langle t \\rangle', '⟨t⟩'],
  ['\\left\\langle t^2 \\right\\rangle_b', '⟨t^2⟩_b'],
  ['\\left. x \\right|_0', 'x |_0'],
  ['\\Delta t', 'Δt'],
  ['\\rho = 1', 'ρ = 1'],
  ['a\\times b', 'a × b'],
  ['\\pm 1', '±1'],
  ['t_{a\\to b}', 't_(a→b)'],
  ['\\frac{\\Delta U}{k_B T}', '(ΔU/(k_B T))'],
  ['\\frac12', '(1/2)'],
  ['\\tau_\\text{well-to-well path}', 'τ_(well-to-well path)'],
  ['\\text{a {b} c}', 'a b c'],
  ['\\mathrm{\\mu s^{-1}}', 'μs^−1'],
  ['t_{\\rm TP}', 't_TP'],
  ['\\sqrt{2Dt}', '√(2Dt)'],
  ['e^{-t/\\tau_0}', 'e^(−t/τ_0)'],
  ['-\\ln P(x)', '−ln P(x)'],
  ['\\exp(x)', 'exp(x)'],
  ['\\log_{10}x', 'log_10 x'],
  ['\\hat x', 'x\u0302'],
  ['\\Delta G^\\ddagger', 'ΔG^‡'],
  ['95\\%', '95%'],
  ['(1.27 + \\mathrm{ln} H)/Dα', '(1.27 + ln H)/Dα'],
  ['ρ_b(t | t < t_{\\mathrm{max}})', 'ρ_b(t | t < t_max)'],
])('%s reads as %s', (tex, plain) => {
  expect([plainText(`$${tex}$`), unknownCommands(`$${tex}$`)]).toEqual([plain, []]);
});

test('an unknown command stands as typed, and is named', () => {
  expect(plainText('$\\constructor x$')).toBe('\\constructorx');
  expect(unknownCommands('$\\frac{\\oint}{2}$ \\plain')).toEqual(['\\oint']);
});

test('TeX without dollar signs is noticed', () => {
  expect(['\\langle t \\rangle', 't_{TP}', '$\\tau_{TP}$ run_1 \\$'].map(hasBareTex)).toEqual([true, true, false]);
});

test('a fraction is stacked about its bar, and a root covers its argument', () => {
  const { a, bbb, rules } = placed('$\\frac{a}{bbb}$');
  const [[left, bar], [right]] = rules[0];
  expect(a.y).toBeLessThan(bar);
  expect(bbb.y - 0.72 * bbb.size).toBeGreaterThan(bar);
  expect([left < bbb.x, bbb.x < a.x, right > bbb.x + 3 * 0.55 * bbb.size]).toEqual([true, true, true]);
  const root = placed('$\\sqrt{D}$');
  const [end, top] = root.rules[0].at(-1);
  expect([end > root.D.x + 0.55, top < -0.72]).toEqual([true, true]);
});

test('scripts stack, and nest in ever smaller type', () => {
  const { x, i, n, m } = placed('$x_i^{n^m}$');
  expect(i.x).toBe(n.x);
  expect([m.y < n.y, n.y < x.y, x.y < i.y]).toEqual([true, true, true]);
  expect([m.size < n.size, n.size < x.size]).toEqual([true, true]);
});

test('any half-typed TeX is laid out', () => {
  const pieces = '\\frac \\sqrt \\hat \\text \\left \\rm \\times \\ { } [ ] _ ^ x $ ²'.split(' ');
  const source = fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 14 }).map((parts) => `$${parts.join('')}$`);
  const finite = (markup) => {
    const { runs, rules, width } = typeset(markup, typeface);
    return [width, ...runs.flatMap(({ at }) => at), ...rules.flat(2)].every(Number.isFinite);
  };
  fc.assert(fc.property(source, finite), { seed: 1, numRuns: 500 });
});
