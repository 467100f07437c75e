"""Reads the text of a formula into a graph."""

import re
from collections.abc import Sequence

from ..._errors import InputError
from ..arithmetic import FAST
from ..tree import Graph, Node, ordered


def same_name(name: str, names: Sequence[str]) -> str | None:
    return name if name in names else None


def read_variables(variables: Sequence[str] | str) -> tuple[str, ...] | None:
    names = variables.replace(",", " ").split() if isinstance(variables, str) else variables
    return tuple(names) or None


def read_formula(
    graph: Graph, text: str, declared: tuple[str, ...] | None
) -> tuple[Node, tuple[str, ...], tuple[str, ...]]:
    pattern = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-zA-Z]+\d*|\*\*|\S|$"
    tokens = list(re.finditer(pattern, text))[::-1]

    def take(*options: str) -> str:
        return tokens.pop()[0] if tokens[-1][0] in options else ""

    def unexpected() -> InputError:
        found = tokens[-1]
        message = f"Unexpected {found[0] or 'end'} at character {found.start() + 1}."
        return InputError(message, field="f", span=found.span())

    def expression() -> Node:
        terms = [term()]
        while tokens[-1][0] in ("+", "-"):
            terms.append(term())
        return graph.total(terms)

    def term() -> Node:
        if sign := take("+", "-"):
            return graph.apply("neg", term()) if sign == "-" else term()
        node = factor()
        while (op := take("*", "/")) or tokens[-1][0][:1].isalpha() or tokens[-1][0] == "(":
            node = graph.apply("div" if op == "/" else "mul", node, factor())
        return node

    def factor() -> Node:
        if take("-"):
            return graph.apply("neg", factor())
        node = atom()
        return graph.power(node, factor()) if take("^", "**") else node

    def atom() -> Node:
        word = tokens[-1][0]
        if take("("):
            node = expression()
            if not take(")"):
                raise unexpected()
            return node
        if not (word[:1].isalnum() or word[1:2].isdigit()):
            raise unexpected()
        tokens.pop()
        if not word[0].isalpha():
            return graph.number(float(word))
        if word in FAST and take("("):
            args = [expression()]
            while take(","):
                args.append(expression())
            if not take(")"):
                raise unexpected()
            return graph.apply("ln" if word == "log" and len(args) == 1 else word, *args)
        if len(word) == 2 and word.isalpha() and word != "pi" and word not in (declared or ()):
            return graph.apply("mul", *map(graph.variable, word))
        if word == "e":
            return graph.apply("exp", graph.one)
        return graph.pi if word == "pi" else graph.variable(word)

    root = expression()
    if tokens[-1][0]:
        raise unexpected()
    used = sorted((n.name for n in ordered([root]) if n.name), key=lambda n: (n[0], len(n), n))
    if declared and not set(used) <= set(declared):
        raise InputError("The formula uses a name that is not a variable.", field="variables")
    return root, declared or tuple(used), ()
