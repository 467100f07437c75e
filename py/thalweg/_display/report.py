"""A result in a few lines of text."""

from .._formula import Formula, constants_of
from .._solving.result import Result
from .._teaching.typeset import plain_number
from .matches import matches

_LONGEST_FORMULA = 200
_MOST_COORDINATES = 20
_ENDINGS = {
    "converged": "stopped",
    "max-iterations": "unfinished",
    "max-evaluations": "out of evaluations",
    "diverged": "diverged",
    "undefined": "outside the domain",
    "stalled": "stalled",
}


def outcome(result: Result) -> str:
    """Only a success says that something was found."""
    wanted = "minimum" if result._problem.goal == "min" else "maximum"
    if result.success:
        return f"{result.proof.scope if result.proof else 'local'} {wanted} found"
    if result.verdict == wanted:
        return f"near a {wanted}, but not converged"
    return {
        "minimum": "a minimum, not a maximum",
        "maximum": "a maximum, not a minimum",
        "saddle": f"a saddle point, not a {wanted}",
        "infeasible": "no feasible point found",
        "unbounded": f"unbounded {'below' if wanted == 'minimum' else 'above'}",
        "inconclusive": f"{_ENDINGS[result.stop]}, inconclusive",
        "not-stationary": f"{_ENDINGS[result.stop]}, not a {wanted}",
    }[result.verdict]


def headline(result: Result) -> str:
    return f"{result._plan.method.title}: {outcome(result)}"


def facts(result: Result, digits: int = 6) -> dict[str, str]:
    point = [
        f"{name} = {plain_number(value, digits)}"
        for name, value in zip(result.variables, result.x, strict=True)
    ]
    if len(point) > _MOST_COORDINATES:
        point[_MOST_COORDINATES:] = [f"and {len(point) - _MOST_COORDINATES} more"]
    counts = {"function": result.nfev, "gradient": result.njev, "Hessian": result.nhev}
    evaluations = ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)
    return _as_read(result) | {
        "point": ", ".join(point),
        "value": plain_number(result.fun, digits),
        **_matched(result),
        "iterations": f"{result.nit:,}",
        "evaluations": evaluations or "0",
        "stop": result.stop,
        "verdict": result.verdict + ", proved" * result.evidence.proved,
    }


def _matched(result: Result) -> dict[str, str]:
    if not result.proof:
        return {}
    point, value = matches(result.proof)
    named = [*zip(result.variables, point, strict=True), ("f", value)]
    found = ", ".join(f"{name} = {form.text}" for name, form in named if form)
    return {"matches": f"{found} (to all proved digits)"} if found else {}


def _as_read(result: Result) -> dict[str, str]:
    f = result._problem.f
    if not isinstance(f, Formula):
        return {}
    text = str(f)
    return {"function": text if len(text) <= _LONGEST_FORMULA else f"{text[:_LONGEST_FORMULA]}…"}


def constants(result: Result) -> dict[str, float]:
    f = result._problem.f
    return dict(constants_of(f)) if isinstance(f, Formula) else {}


def notes(result: Result) -> tuple[str, ...]:
    f = result._problem.f
    return f.notes if isinstance(f, Formula) else ()


def cautions(result: Result) -> list[str]:
    return [
        *(f"Warning: {warning}" for warning in result.warnings),
        *(f"Note: {note}" for note in notes(result)),
    ]


def working(result: Result, digits: int = 6) -> list[str]:
    """With constraints: the Lagrangian, the KKT conditions and the shadow prices."""
    if not result._kkt:
        return []
    from .kkt import kkt_text

    return kkt_text(result, digits)


def report(result: Result, digits: int = 6) -> list[str]:
    listed = [f"  {name:<12} {text}" for name, text in facts(result, digits).items()]
    return [headline(result), *listed, result.message, *working(result, digits), *cautions(result)]
