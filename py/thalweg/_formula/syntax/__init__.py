"""Reads the text of a formula into a graph.

characters -> `scanner` -> `heads` -> `repairs` -> `names` -> `brackets` -> `grammar` -> `variables`
"""

from ..._errors import InputError
from ..limits import MAX_LENGTH, MAX_WRITTEN
from ..naming import canonical
from ..printing import as_text, written_size
from ..tree import Graph, Node, ordered
from .brackets import pair_brackets
from .complaints import stray
from .grammar import Parser
from .heads import split_head
from .names import Namer
from .repairs import repaired
from .scanner import scan
from .source import Source, Token
from .variables import read_variables, settled_variables

__all__ = ["read_formula", "read_variables"]


def read_formula(
    graph: Graph, text: str, given: tuple[str, ...] | None
) -> tuple[Node, tuple[str, ...], tuple[str, ...]]:
    """The formula's root, its variables, and its notes."""
    if len(text) > MAX_LENGTH:
        message = f"The formula has {len(text):,} characters, and the limit is {MAX_LENGTH:,}."
        raise InputError(message, field="f", span=(MAX_LENGTH, len(text)))
    source = Source(text)
    head, tokens = split_head(source, scan(source))
    if not tokens:
        message = "The formula is empty. Type a function, such as x^2 + y^2."
        raise InputError(message, field="f", span=(0, len(text)))
    for token in tokens:
        if token.kind == "other":
            raise stray(source, token)
    tokens.append(Token("end", "", tokens[-1].end, tokens[-1].end))
    declared = {parameter.text: parameter.text for parameter in head.parameters or ()}
    declared |= {canonical(name): name for name in given or ()}
    tokens = Namer(source, repaired(source, tokens), declared).named()
    pair_brackets(source, tokens)
    parser = Parser(source, graph, tokens, declared)
    if given:
        parser.scalars.update(map(canonical, given))
        if parser.has_series and "n" in parser.scalars and "n" not in declared:
            parser.indices = {"n": len(given)}
            source.note("n", f"Unless it is an index, n is the number of variables, {len(given)}.")
    root = parser.run()
    if parser.finished_series and written_size(root) > MAX_WRITTEN:
        cause = f"Written out, the sums pass the limit of {MAX_WRITTEN:,} symbols"
        raise source.error(cause, tokens[0], tokens[-1])
    variables = settled_variables(parser, head, given)
    _note_undefined(source, root)
    return root, variables, source.notes


def _note_undefined(source: Source, root: Node) -> None:
    for node in ordered([root]):
        if node.constant is not None and node.constant - node.constant != 0:
            text = as_text(node)
            fault = "has no value" if node.constant != node.constant else "overflows to infinity"
            source.note("constant", f"{text if len(text) <= 40 else 'A constant part'} {fault}.")
            return
