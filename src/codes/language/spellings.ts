// The LaTeX commands and Unicode characters that stand for plain names and signs.

const pairs = (table: Record<string, string>): [string, string][] =>
  Object.entries(table).flatMap(([plain, others]) =>
    others.split(' ').map((other): [string, string] => [other, plain]),
  );

const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma
  sigma tau upsilon phi chi psi omega`.split(/\s+/);

const greekLetters = GREEK.flatMap((name, i): [string, string][] => {
  const capital = name[0].toUpperCase() + name.slice(1);
  return [
    [String.fromCharCode(0x3b1 + i), name],
    [String.fromCharCode(0x391 + i), capital],
    [`\\${name}`, name],
    [`\\var${name}`, name],
    [`\\${capital}`, capital],
  ];
});

export const NAME_SPELLINGS = new Map([
  ...greekLetters,
  ...pairs({
    phi: 'ϕ',
    theta: 'ϑ',
    mu: 'µ',
    j: '\\jmath \\imath ȷ',
    re: '\\Re ℜ',
    im: '\\Im ℑ',
    conj: '\\bar \\overline \\widebar',
    sqrt: '\\sqrt √',
    deg: '° º \\degree',
    atan: '\\arctan',
    asin: '\\arcsin',
    acos: '\\arccos',
    exp: '\\exp',
    cos: '\\cos',
    sin: '\\sin',
    tan: '\\tan',
    log: '\\ln \\log',
    H: '\\dagger \\dag',
    T: '\\top \\intercal',
    in: '\\in ∈',
  }),
]);

export const SIGN_SPELLINGS = new Map(
  pairs({
    '*': '\\ast \\star ∗ ⋆ ﹡ ⁎',
    '·': '\\cdot \\times · ⋅ × ∙',
    '/': '\\div ÷ ∕ ⁄',
    '⊗': '\\otimes ⊗',
    '=': '\\triangleq \\coloneqq \\equiv := ≜',
    "'": '†',
    '|': '\\vert \\lvert \\rvert \\mid ∣',
    '(': '\\{ \\lbrace \\lbrack',
    ')': '\\} \\rbrace \\rbrack',
    '\\frac': '\\frac \\dfrac \\tfrac \\cfrac \\nicefrac',
    '\\over': '\\over',
    '\\matrix': '\\matrix \\pmatrix \\bmatrix',
    '\\\\': '\\cr',
    '°': '\\circ',
  }),
);

/** Commands that change only how the algebra looks. */
export const LAYOUT = new Set(
  `, ; : ! quad qquad enspace thinspace displaystyle textstyle scriptstyle hline hfill nonumber notag IEEEyesnumber
  big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bf rm it cal
  mathbf mathrm mathit mathcal mathsf mathbb mathfrak boldsymbol bm pmb text textbf textit operatorname`
    .split(/\s+/)
    .map((name) => `\\${name}`),
);
