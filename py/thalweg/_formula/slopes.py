"""The table of derivatives: the slope of each operation with respect to each argument."""

from collections.abc import Callable

from .tree import Graph, Node, whole_ratio


class Slopes:
    """Builds slopes in a graph, leaving out factors of one and terms of zero."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.call = graph.apply
        self.number = graph.number
        self.one = graph.one
        self._known: dict[Node, list[tuple[Node, Node]]] = {}

    def of(self, node: Node) -> list[tuple[Node, Node]]:
        """Each argument of `node` that varies and matters, with the slope of `node` along it."""
        found = self._known.get(node)
        if found is None:
            if _is_squared_size(node):
                return self.of(self.call("pow", node.args[0].args[0], node.args[1]))
            found = self._known[node] = []
            for place, arg in enumerate(node.args):
                if arg.constant is None and (slope := self._along(node, place)).constant != 0:
                    found.append((arg, slope))
        return found

    def times(self, a: Node, b: Node) -> Node:
        if a.constant == 1 or b.constant == 0:
            return b
        if b.constant == 1 or a.constant == 0:
            return a
        if a.constant == -1:
            return self.minus(b)
        return self.minus(a) if b.constant == -1 else self.call("chain", a, b)

    def minus(self, a: Node) -> Node:
        return a.args[0] if a.op == "neg" else self.call("neg", a)

    def less(self, a: Node, b: Node) -> Node:
        return self.call("add", a, self.minus(b))

    def over(self, a: Node) -> Node:
        return self.call("div", self.one, a)

    def square(self, a: Node) -> Node:
        return self.call("pow", a, self.number(2))

    def square_plus(self, a: Node, constant: float) -> Node:
        return self.call("add", self.square(a), self.number(constant))

    def steep(self, a: Node, exponent: float = -1) -> Node:
        return self.call("steep", a, self.number(exponent))

    def over_root(self, a: Node) -> Node:
        return self.steep(self.call("sqrt", a))

    def _along(self, node: Node, place: int) -> Node:
        op, a = node.op, node.args[0]
        if op == "add":
            return self.one
        if op in ("mul", "chain"):
            return node.args[1 - place]
        if op in ("pow", "steep"):
            return self.times(node, self.call("ln", a)) if place else self._along_base(node)
        if op == "where" and place:
            zero = self.graph.zero
            return self.call(op, a, *((self.one, zero) if place == 1 else (zero, self.one)))
        if op in _FLAT or (op == "polygamma" and not place):
            return self.graph.zero
        if op == "polygamma":
            order = self.number(a.constant + 1) if a.constant is not None else self.graph.undefined
            return self.call(op, order, node.args[1])
        if len(node.args) == 2:
            return _BINARY[op][place](self, node, *node.args)
        slope = _UNARY[op](self, node, a)
        if op in _NEGATED:
            slope = self.minus(slope)
        return self.call("guard", slope, node) if op in _GUARDED else slope

    def _along_base(self, node: Node) -> Node:
        base, exponent = node.args
        if exponent.constant == 1:
            return self.one
        if exponent.constant == 2:
            return self.times(exponent, base)
        whole = exponent.constant is not None and exponent.constant.is_integer()
        lowered = self.call(node.op if whole else "steep", base, self.less(exponent, self.one))
        return self.times(exponent, lowered)

    def along_root(self, base: Node, exponent: Node) -> Node:
        top, bottom = whole_ratio(exponent) or (1, 1)
        size = self.call("div", self.number(abs(top - bottom)), self.number(bottom))
        lowered = self.graph.power(base, size)
        if top < bottom:
            lowered = self.steep(lowered) if top > 0 else self.over(lowered)
        return self.times(exponent, lowered)

    def log_slope(self, a: Node, base: Node) -> Node:
        return self.over(self.times(a, self.call("ln", base)))

    def over_squares(self, top: Node, a: Node, b: Node) -> Node:
        return self.times(top, self.steep(self.call("add", self.square(a), self.square(b))))

    def at_least(self, a: Node, b: Node) -> Node:
        return self.call("heaviside", self.less(a, b))


def _is_squared_size(node: Node) -> bool:
    """|u|^2 is as smooth as u^2, which the chain rule through the kink of |u| would miss."""
    return node.op == "pow" and node.args[0].op == "abs" and node.args[1].constant == 2


def _arcsine(s: Slopes, f: Node, u: Node) -> Node:
    return s.over_root(s.less(s.one, s.square(u)))


def _arctangent(s: Slopes, f: Node, u: Node) -> Node:
    return s.over(s.square_plus(u, 1))


def _area_tangent(s: Slopes, f: Node, u: Node) -> Node:
    return s.over(s.less(s.one, s.square(u)))


def _arcsecant(s: Slopes, f: Node, u: Node) -> Node:
    return s.times(s.over(s.call("abs", u)), s.over_root(s.square_plus(u, -1)))


def _bell(s: Slopes, f: Node, u: Node) -> Node:
    height = s.call("div", s.number(2), s.call("sqrt", s.graph.pi))
    return s.times(height, s.call("exp", s.minus(s.square(u))))


_FLAT = {"sign", "heaviside", "floor", "ceil", "round"}
_FLAT |= {"where", "lt", "le", "eq", "ne", "both", "either", "untrue"}
# Their slopes have values where they themselves have none, as 1/x has for ln(x).
_GUARDED = {"ln", "log2", "log10", "log1p", "acosh", "atanh", "acoth", "asech"}
_NEGATED = {"neg", "cos", "cot", "csc", "acos", "acot", "acsc", "erfc"}
_NEGATED |= {"coth", "sech", "csch", "asech", "acsch"}

# Each rule takes the builder, the node f and its arguments.
_UNARY: dict[str, Callable[[Slopes, Node, Node], Node]] = {
    "neg": lambda s, f, u: s.one,
    "abs": lambda s, f, u: s.call("sign", u),
    "sqrt": lambda s, f, u: s.times(s.over(s.number(2)), s.steep(f)),
    "cbrt": lambda s, f, u: s.times(s.over(s.number(3)), s.steep(f, -2)),
    "exp": lambda s, f, u: f,
    "expm1": lambda s, f, u: s.call("exp", u),
    "ln": lambda s, f, u: s.over(u),
    "log1p": lambda s, f, u: s.over(s.call("add", u, s.one)),
    "log2": lambda s, f, u: s.log_slope(u, s.number(2)),
    "log10": lambda s, f, u: s.log_slope(u, s.number(10)),
    "sin": lambda s, f, u: s.call("cos", u),
    "cos": lambda s, f, u: s.call("sin", u),
    "tan": lambda s, f, u: s.call("pow", s.call("cos", u), s.number(-2)),
    "cot": lambda s, f, u: s.call("pow", s.call("sin", u), s.number(-2)),
    "sec": lambda s, f, u: s.times(f, s.call("tan", u)),
    "csc": lambda s, f, u: s.times(f, s.call("cot", u)),
    "asin": _arcsine,
    "acos": _arcsine,
    "atan": _arctangent,
    "acot": _arctangent,
    "asec": _arcsecant,
    "acsc": _arcsecant,
    "sinh": lambda s, f, u: s.call("cosh", u),
    "cosh": lambda s, f, u: s.call("sinh", u),
    "tanh": lambda s, f, u: s.square(s.call("sech", u)),
    "coth": lambda s, f, u: s.square(s.call("csch", u)),
    "sech": lambda s, f, u: s.times(f, s.call("tanh", u)),
    "csch": lambda s, f, u: s.times(f, s.call("coth", u)),
    "asinh": lambda s, f, u: s.over_root(s.square_plus(u, 1)),
    "acosh": lambda s, f, u: s.over_root(s.square_plus(u, -1)),
    "atanh": _area_tangent,
    "acoth": _area_tangent,
    "asech": lambda s, f, u: s.times(s.over(u), _arcsine(s, f, u)),
    "acsch": lambda s, f, u: s.times(s.over(s.call("abs", u)), s.over_root(s.square_plus(u, 1))),
    "erf": _bell,
    "erfc": _bell,
    "gamma": lambda s, f, u: s.times(f, s.call("polygamma", s.graph.zero, u)),
    "lgamma": lambda s, f, u: s.call("polygamma", s.graph.zero, u),
}

_BINARY: dict[str, tuple[Callable[[Slopes, Node, Node, Node], Node], ...]] = {
    "div": (
        lambda s, f, a, b: s.over(b),
        lambda s, f, a, b: s.minus(s.call("div", f, b)),
    ),
    "oddroot": (lambda s, f, a, b: s.along_root(a, b),),
    "evenroot": (lambda s, f, a, b: s.along_root(a, b),),
    "guard": (
        lambda s, f, a, b: s.call("guard", s.one, b),
        lambda s, f, a, b: s.graph.zero,
    ),
    "log": (
        lambda s, f, a, b: s.call("guard", s.log_slope(a, b), f),
        lambda s, f, a, b: s.minus(s.times(f, s.log_slope(b, b))),
    ),
    "atan2": (
        lambda s, f, a, b: s.over_squares(b, a, b),
        lambda s, f, a, b: s.over_squares(s.minus(a), a, b),
    ),
    "mod": (
        lambda s, f, a, b: s.one,
        lambda s, f, a, b: s.minus(s.call("floor", s.call("div", a, b))),
    ),
    "hypot": (
        lambda s, f, a, b: s.times(a, s.steep(f)),
        lambda s, f, a, b: s.times(b, s.steep(f)),
    ),
    "max": (
        lambda s, f, a, b: s.at_least(a, b),
        lambda s, f, a, b: s.less(s.one, s.at_least(a, b)),
    ),
    "min": (
        lambda s, f, a, b: s.at_least(b, a),
        lambda s, f, a, b: s.less(s.one, s.at_least(b, a)),
    ),
}
