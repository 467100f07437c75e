"""Seeded random formulas, written so that Python and SymPy read them as we do."""

SMOOTH = ("sin", "cos", "tan", "exp", "log", "sqrt", "sinh", "cosh", "tanh", "asin", "acos")
SMOOTH += ("atan", "asinh", "acosh", "atanh", "erf", "erfc", "cot", "sec", "csc", "coth", "sech")
SMOOTH += ("csch", "acot", "asec", "acsc", "acoth", "asech", "acsch")
ROUGH = ("abs", "sign", "floor", "ceil", "round", "heaviside", "cbrt", "log2", "log10", "expm1")
VARIABLES = ("x", "y", "z")


def random_formula(random, depth, *, rough=False):
    if not depth or random.random() < 0.1:
        return random.choice([*VARIABLES * 3, "1", "2", "3", "0.5", "1.25", "pi"])
    a, b = (random_formula(random, depth - 1, rough=rough) for _ in range(2))
    exponents = ["2", "2", "3", "-1", "-2", "0.5", "(3/2)", *["(1/3)", "(-2/3)", "0"] * rough]
    shapes = [f"({a} + {b})", f"({a} - {b})", f"{a}*{b}", f"({a}*{b})", f"{a}/({b})", f"(-{a})"]
    shapes += [f"({a})**{random.choice(exponents)}"] * 2
    shapes += [f"{random.choice(SMOOTH + ROUGH * rough)}({a})"] * 3
    pair = random.choice(["atan2", "log", *["min", "max", "hypot", "mod"] * rough])
    shapes.append(random.choice([f"{pair}({a}, {b})", f"({a})**({b})"]))
    return random.choice(shapes)


def random_point(random):
    return [random.uniform(0.2, 2) * random.choice([1, 1, -1]) for _ in VARIABLES]
