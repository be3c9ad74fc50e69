/** TeX's names for characters and faces. Every character here is in the bundled fonts. */

export const THIN_SPACE = '\u2009';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';

/** From "name character" pairs. */
function table(text: string): [string, string][] {
  return text.split(/,\s+/).map((pair) => pair.split(' ') as [string, string]);
}

/** These have a space on either side. */
export const OPERATORS = new Map(
  table(`times ×, cdot ·, div ÷, pm ±, mp ∓, propto ∝, approx ≈, sim ∼, simeq ≃, equiv ≡, ne ≠, neq ≠, le ≤, leq ≤, ge ≥,
    geq ≥, lt <, gt >, ll ≪, gg ≫, lesssim ≲, gtrsim ≳, in ∈, mid |, to →, rightarrow →, leftarrow ←, gets ←,
    leftrightarrow ↔, Rightarrow ⇒, rightleftharpoons ⇌`),
);

export const SYMBOLS = new Map<string, string>([
  ...GREEK.split(' ').flatMap((name, i): [string, string][] => {
    const letter = String.fromCharCode(0x3b1 + i);
    return [
      [name, letter],
      [name[0].toUpperCase() + name.slice(1), letter.toUpperCase()],
    ];
  }),
  ...table(`varepsilon ε, varphi φ, vartheta ϑ, varrho ϱ, langle ⟨, rangle ⟩, lvert |, rvert |, vert |, | ∥, lbrace {,
    rbrace }, infty ∞, partial ∂, nabla ∇, int ∫, sum ∑, prod ∏, hbar ħ, ell ℓ, AA Å, dagger †, ddagger ‡, dag †, ddag ‡,
    prime ′, circ ∘, degree °, ast *, star ⋆, perp ⊥, parallel ∥, dots …, ldots …, cdots ⋯, uparrow ↑, downarrow ↓`),
  [',', THIN_SPACE],
  [':', ' '],
  [';', ' '],
  ['!', ''],
  ['quad', '\u2003'],
  ['qquad', '\u2003\u2003'],
]);

export const FUNCTIONS = new Set(
  'ln log exp sin cos tan cot sinh cosh tanh coth arcsin arccos arctan erf erfc min max lim det arg Pr'.split(' '),
);

/** Commands that only choose a size. Brackets and fractions have one size here. */
export const SIZES = new Set('left right big Big bigl bigr Bigl Bigr displaystyle textstyle limits'.split(' '));

export interface Face {
  /** Letters are italic, and nothing else, where this is absent. */
  italic?: boolean;
  bold?: boolean;
  /** Spaces and hyphens stand as typed. */
  prose?: boolean;
}

/** Commands that set their argument in a face. */
export const FACES = new Map<string, Face>([
  ['text', { italic: false, prose: true }],
  ['textrm', { italic: false, prose: true }],
  ['mbox', { italic: false, prose: true }],
  ['textit', { italic: true, prose: true }],
  ['textbf', { italic: false, bold: true, prose: true }],
  ['mathrm', { italic: false }],
  ['mathsf', { italic: false }],
  ['operatorname', { italic: false }],
  ['mathit', { italic: true }],
  ['mathbf', { italic: false, bold: true }],
  ['boldsymbol', { bold: true }],
  ['bm', { bold: true }],
]);

/** Commands that set the rest of their group in a face. */
export const SWITCHES = new Map<string, Face>([
  ['rm', { italic: false }],
  ['it', { italic: true }],
  ['bf', { italic: false, bold: true }],
]);
