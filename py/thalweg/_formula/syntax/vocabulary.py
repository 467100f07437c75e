"""The names of functions and constants, in lower case, and what each stands for."""

_CIRCULAR = {
    "sin": "sin sen",
    "cos": "cos",
    "tan": "tan tg",
    "cot": "cot ctg cotg cotan ctan",
    "sec": "sec",
    "csc": "csc cosec",
}
_HYPERBOLIC = {
    "sinh": "sinh sh senh",
    "cosh": "cosh ch",
    "tanh": "tanh th tgh",
    "coth": "coth cth ctgh cotgh cotanh",
    "sech": "sech",
    "csch": "csch cosech",
}
_OTHERS = {
    "exp": "exp",
    "ln": "ln loge",
    "log": "log",
    "log2": "log2 lb ld",
    "log10": "log10 lg",
    "sqrt": "sqrt",
    "cbrt": "cbrt cuberoot",
    "abs": "abs fabs absolute",
    "sign": "sign sgn signum",
    "heaviside": "heaviside unitstep",
    "ceil": "ceil ceiling",
    "min": "min minimum fmin",
    "max": "max maximum fmax",
    "atan2": "atan2 arctan2",
    "pow": "pow power",
    "root": "root nthroot surd",
    "prod": "prod product",
    "sum": "sum fsum",
    "sigmoid": "sigmoid expit",
    # The word gamma is a variable too, so `names` decides, and spells the function as C does.
    "gamma": "tgamma",
    "lgamma": "lgamma gammaln loggamma lngamma",
    **{name: name for name in ("digamma", "polygamma")},
    **{name: name for name in ("floor", "round", "hypot", "erf", "erfc", "expm1", "log1p")},
    **{name: name for name in ("square", "exp2", "mod", "relu", "factorial", "radians")},
}

FUNCTIONS = {
    spelling: name
    for table in (_CIRCULAR, _HYPERBOLIC, _OTHERS)
    for name, spellings in table.items()
    for spelling in spellings.split()
}
for _table, _prefixes in ((_CIRCULAR, ("arc",)), (_HYPERBOLIC, ("arc", "ar", "arg"))):
    for _name, _spellings in _table.items():
        FUNCTIONS[f"a{_name}"] = f"a{_name}"
        FUNCTIONS |= {p + s: f"a{_name}" for p in _prefixes for s in _spellings.split()}
# Those who write ctg take its inverse between 0 and pi.
FUNCTIONS |= {"arcctg": "arcctg", "arccotg": "arcctg"}

INVERSES = {name: f"a{name}" for name in (*_CIRCULAR, *_HYPERBOLIC)}

# The least and the most arguments, where that is not exactly one.
ARITIES = dict.fromkeys(("atan2", "pow", "root", "mod", "polygamma"), (2, 2))
ARITIES |= dict.fromkeys(("min", "max", "hypot"), (2, 10**9))
ARITIES |= dict.fromkeys(("log", "atan"), (1, 2))

# Functions only before a bracket; elsewhere they are ordinary names, or products.
NEED_BRACKETS = frozenset(
    {"power", "root", "square", "product", "absolute", "minimum", "maximum", "ceiling", "round"}
    | {"fmin", "fmax", "radians", "lb", "ld", "loge", "exp2", "arch", "surd"}
    | {"tgamma", "lgamma", "gammaln", "loggamma", "lngamma", "digamma", "polygamma"}
)
# Functions only before an operand: `ch x` is cosh(x), but `2ch + 1` holds c*h.
NEED_OPERAND = frozenset({"sh", "ch", "th", "sen", "cth", "arth"})
# May be run together with their neighbours, as in `xsinx`.
JOINABLE = frozenset(
    spelling
    for spelling, name in FUNCTIONS.items()
    if spelling.isalpha()
    and spelling not in NEED_BRACKETS
    and name not in ("min", "max", "sum", "prod", "mod", "pow", "root", "relu", "sigmoid")
)

MODULES = frozenset(
    {"np", "numpy", "math", "sp", "sym", "sympy", "scipy", "special", "torch", "jnp", "jax"}
    | {"tf", "std", "base", "mpmath", "mp", "mathf", "m", "linalg", "la"}
)

_PIECES = "Write pieces as in x^2 if x < 1 else 2x - 1."
_CONSTRAINT = "Write constraints after the function, as in x*y subject to x + y <= 1."
_CALCULUS = "Derivatives, integrals and limits cannot be part of a formula. Write out the result."
_FINITE = "A formula can hold only finite numbers."
_VECTOR = "Define vectors and matrices first, as in A = [2 1; 1 3]; norm(A*x)."
REFUSED = {
    **dict.fromkeys(("if", "else", "otherwise", "piecewise", "cases", "ifelse"), _PIECES),
    **dict.fromkeys(("subject", "such"), _CONSTRAINT),
    **dict.fromkeys(("where", "with", "when"), "Write constants as in a*x^2 where a = 2."),
    **dict.fromkeys(("and", "or", "not"), "It joins conditions, as in x > 0 and y > 0."),
    **dict.fromkeys(("diff", "integrate", "int", "lim", "partial", "nabla"), _CALCULUS),
    **dict.fromkeys(("inf", "infinity", "infty", "nan"), _FINITE),
    **dict.fromkeys(("norm", "dot", "array", "matrix", "pmatrix", "bmatrix"), _VECTOR),
    **dict.fromkeys(("plus", "minus", "times", "divided", "over"), "Write + - * / as signs."),
    "sinc": "It has two meanings. Write sin(x)/x or sin(pi*x)/(pi*x).",
    **dict.fromkeys(("squared", "cubed"), "Write a power as x^2 or x^3."),
    **dict.fromkeys(("import", "return", "def"), "Begin each statement of a script on a new line."),
}
REFUSED_SIGNS = {
    **dict.fromkeys(("<", ">", "<=", ">=", "≤", "≥", "≠", "!=", "∈"), _CONSTRAINT),
    **dict.fromkeys("∫∂∇", _CALCULUS),
    "?": _PIECES,
    "∞": _FINITE,
    "@": _VECTOR,
    "'": "Primes and transposes cannot be read. Write out the result, or rename the variable.",
    "%": "Write mod(a, b) for a remainder, or /100 for a percentage.",
    "//": "Write floor(a/b) for whole division, or / for ordinary division.",
    "±": "Choose one sign.",
    "∓": "Choose one sign.",
    "...": "Write out every term, or use a sum such as sum(x[i]^2, i, 1, 10).",
    "→": "An arrow may follow the variables, as in (x, y) -> x*y.",
}
