"""Derivatives for display."""

from .calculus import tangents
from .slopes import Slopes
from .tree import Graph, Node, ordered


def tidy_derivative(graph: Graph, root: Node, name: str, order: int) -> Node:
    for _ in range(order):
        (found,) = tangents(Slopes(graph), [root], {graph.variable(name): {0: graph.one}})
        plain: dict[Node, Node] = {}
        for node in ordered([found.get(0, graph.zero)]):
            args = [plain[arg] for arg in node.args]
            if node.op == "number":
                root = graph.signed(node.constant or 0.0)
            elif node.op == "guard":
                root = args[0]
            else:
                op = {"chain": "mul", "steep": "pow"}.get(node.op, node.op)
                root = graph.apply(op, *args) if args else node
            plain[node] = root
    return root
