"""A graph as text that parses back to the same values."""

from collections.abc import Callable, Iterator

from .tree import POWERS, Node, ordered

Pieces = list[str | Node]

SUM, NEGATION, PRODUCT, POWER, ATOM = range(5)
_RANKS = {"add": SUM, "neg": NEGATION, "mul": PRODUCT, "div": PRODUCT} | dict.fromkeys(
    POWERS, POWER
)


def rank(node: Node) -> int:
    """How tightly the node's operation binds."""
    return _RANKS.get(node.op, ATOM)


def written(root: Node, layout: Callable[[Node], Pieces]) -> Iterator[str]:
    """The text of `root` bit by bit, where `layout` sets out one node around its arguments."""
    waiting: Pieces = [root]
    while waiting:
        piece = waiting.pop()
        if isinstance(piece, str):
            yield piece
        else:
            waiting += reversed(layout(piece))


def number_text(value: float) -> str:
    digits, _, exponent = repr(value).removesuffix(".0").partition("e")
    return f"{digits}e{int(exponent)}" if exponent else digits


def listed_arguments(node: Node) -> Pieces:
    """A call's arguments between commas; max(max(a, b), c) has a, b and c."""
    pieces: Pieces = []
    op = node.op
    while op in ("min", "max", "hypot") and node.args[0].op == op:
        pieces += [node.args[1], ", "]
        node = node.args[0]
    if len(node.args) == 2:
        pieces += [node.args[1], ", "]
    return [node.args[0], *reversed(pieces)]


def as_text(root: Node) -> str:
    return "".join(written(root, _layout))


def written_size(root: Node) -> int:
    """About how many numbers, names, signs and brackets the text has, without writing it."""
    sizes: dict[Node, int] = {}
    for node in ordered([root]):
        op, args = node.op, node.args
        if op == "add":
            size = sum(arg.op != "neg" for arg in args[1:])
        elif op in _RANKS:
            size = 1 + (op == "div") + 2 * sum(arg.op == "add" for arg in args)
        else:
            size = 2 + len(args) if args else 1
        sizes[node] = size + sum([sizes[arg] for arg in args])
    return sizes[root]


def _at_least(least: int, node: Node) -> Pieces:
    return [node] if rank(node) >= least else ["(", node, ")"]


def _layout(node: Node) -> Pieces:
    op, args = node.op, node.args
    if not args:
        return [node.name or ("pi" if op == "pi" else number_text(node.constant or 0.0))]
    if op == "add":
        pieces: Pieces = [args[0]]
        for term in args[1:]:
            minus = term.op == "neg"
            pieces += [
                " - " if minus else " + ",
                *_at_least(PRODUCT, term.args[0] if minus else term),
            ]
        return pieces
    if op == "neg":
        return ["-", *_at_least(PRODUCT, args[0])]
    if op in ("mul", "div"):
        return [
            *_at_least(PRODUCT, args[0]),
            "*" if op == "mul" else "/",
            *_at_least(POWER, args[1]),
        ]
    if op in POWERS:
        return [*_at_least(ATOM, args[0]), "^", *_at_least(ATOM, args[1])]
    return [op, "(", *listed_arguments(node), ")"]
