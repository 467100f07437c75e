"""From rows of cells to a table: its direction, its header, and the rows that are no data."""

import math
import re
from collections import Counter
from collections.abc import Collection

from .columns import Cells
from .header import Header, cell_at, find_header, is_heading_row
from .headings import headings, looks_like_units, name_of
from .numbers import Mark, is_missing
from .splitting import SPACES, WIDE_SPACES, Sheet, is_value, split_line, uncommented
from .table import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    LeftOut,
    Row,
    Table,
    quoted,
    refusal,
    too_large,
)

_SAMPLE_ROWS = 200
_TOTAL = r"(?:grand |sub)?totale?s?|sum|summe|summa|suma|somme|soma|gesamt|celkem|razem|итого|σ|∑"
_STATISTIC = r"mean|average|avg|median|st\.? ?d(?:ev)?|sd|min|max|count|mittelwert|moyenne|průměr"
_SUMMARY = re.compile(rf"(?i)(?:({_TOTAL})|{_STATISTIC})\.?:?")
# Fewer rows than this may add up to the next one by chance.
_FEWEST_SUMMED = 4


def lay_out(sheet: Sheet, words: Collection[str]) -> Table:
    """`words` are those of the model, which settle which of several lines is the header."""
    notes, place = [], "Row"
    if turned := _turned(sheet.rows, words):
        sheet, place = Sheet(turned, sheet.comments, "\t"), "Entry"
        notes.append("The table's rows are read as columns.")
    sheet = _without_padding(sheet)
    numeric, used = _column_places(sheet.rows)
    header = _with_row_labels(find_header(sheet, numeric, used, words), sheet, used)
    body, left_out = _data_rows(sheet, header, numeric)
    if len(body) > MOST_ROWS:
        raise too_large("rows", MOST_ROWS)
    _refuse_stray_cells(body, header, sheet.separator)
    used = sorted({*used, *(k for k, cell in enumerate(header.cells or ()) if cell)})
    if len(used) > MOST_COLUMNS:
        raise too_large("columns", MOST_COLUMNS)
    if len(used) * len(body) > MOST_CELLS:
        raise too_large("cells", MOST_CELLS)
    titles = headings(*([cell_at(c or [], k) for k in used] for c in (header.cells, header.units)))
    cells = [
        Cells(title, [cell_at(row.cells, k) for row in body])
        for title, k in zip(titles, used, strict=True)
    ]
    numbers = [row.number for row in body]
    mark = _decimal_mark(sheet, cells)
    columns = [column.column(numbers, mark, place) for column in cells]
    table = Table(columns, numbers, left_out, notes, header.cells is not None, header.misfit)
    return _without_unlabelled_total(table)


def _turned(rows: list[Row], words: Collection[str]) -> list[Row] | None:
    """The transpose, if each quantity is a row."""
    if len(rows) > MOST_COLUMNS:
        return None
    series = [row.cells for row in rows if sum(map(is_value, row.cells[:50])) > 1]
    if len(series) < 2:
        return None
    start = min(next(k for k, cell in enumerate(cells) if is_value(cell)) for cells in series)
    labels = [_row_label([*filter(None, cells[:start])]) for cells in series]
    length = max(map(len, series)) - start
    places = list(range(start, start + min(length, 50)))
    if (
        any(
            is_heading_row(row.cells, places) and all(cell_at(row.cells, k) for k in places)
            for row in rows
        )
        and sum(name_of(label) in words for label in labels) < 2
    ):
        return None
    named = sum(name_of(label) in words for label in labels) > 1
    if not (named or length > len(series) + (0 if all(labels) else 1)):
        return None
    if length > MOST_ROWS:
        raise too_large("rows", MOST_ROWS)
    turned = [Row(k + 1, [cell_at(cells, start + k) for cells in series]) for k in range(length)]
    return [Row(0, labels)] * any(labels) + [row for row in turned if any(row.cells)]


def _row_label(cells: list[str]) -> str:
    if len(cells) > 1 and looks_like_units(cells[-1:]):
        return f"{' '.join(cells[:-1])} ({cells[-1].strip('()[]')})"
    return " ".join(cells)


def _sample(rows: list[Row]) -> list[list[str]]:
    sample = [row.cells[: MOST_COLUMNS + 1] for row in rows[:: len(rows) // _SAMPLE_ROWS + 1]]
    return [cells for cells in sample if sum(map(is_value, cells)) > 1]


def _without_padding(sheet: Sheet) -> Sheet:
    """Tabs that only line the columns up come in differing numbers."""
    shapes = {tuple(map(bool, cells)) for cells in _sample(sheet.rows)}
    places = {k for shape in shapes for k, filled in enumerate(shape) if filled}
    counts = set(map(sum, shapes))
    widest = max((sum(map(bool, row.cells)) for row in sheet.rows[:_SAMPLE_ROWS]), default=0)
    if sheet.separator != "\t" or counts != {widest} or len(places) == widest:
        return sheet
    return sheet._replace(rows=[Row(n, list(filter(None, cells))) for n, cells in sheet.rows])


def _column_places(rows: list[Row]) -> tuple[list[int], list[int]]:
    """The places of the columns of numbers, and of all the columns that hold anything."""
    sample = _sample(rows)
    filled = Counter(k for cells in sample for k, cell in enumerate(cells) if not is_missing(cell))
    values = Counter(k for cells in sample for k, cell in enumerate(cells) if is_value(cell))
    numeric = sorted(k for k, count in values.items() if 2 * count > len(sample))
    if len(numeric) < 2:
        numeric = sorted(values)
    if len(numeric) < 2:
        raise refusal(
            "No two columns of numbers were found. Put each point on a line of its own, "
            "with tabs, commas, semicolons or spaces between its numbers."
            if rows
            else "The table is empty. Give a column for each quantity, and a row for each point."
        )
    return numeric, sorted(filled)


def _with_row_labels(header: Header, sheet: Sheet, used: list[int]) -> Header:
    """pandas and R print a column of row numbers with no heading. A last one may be of notes."""
    if header.cells or not header.misfit or sheet.separator not in (SPACES, WIDE_SPACES):
        return header
    words = split_line("  ".join(header.misfit.cells), SPACES)
    firsts = [row.cells[0] for row in sheet.rows[header.body :][:5]]
    if len(words) == len(used) - 1 and "".join(firsts) in ("01234", "12345"):
        indented = header.misfit in sheet.rows[: header.body]
        return Header(header.body, ["", *words]) if indented else header
    return header


def _data_rows(sheet: Sheet, header: Header, numeric: list[int]) -> tuple[list[Row], list[LeftOut]]:
    rows = sheet.rows[header.body :]
    left_out = [
        LeftOut(row.number, "it is above the header")
        for row in sheet.rows[: header.body]
        if all(is_value(cell_at(row.cells, k)) for k in numeric)
    ]
    for number, (line,) in sheet.comments:
        cells = split_line(uncommented(line), sheet.separator)
        if number > rows[0].number - 2 and all(is_value(cell_at(cells, k)) for k in numeric):
            left_out.append(LeftOut(number, "it is a comment"))
    end = len(rows)
    while end > 1 and (label := _label(rows[end - 1].cells, numeric)):
        end -= 1
        left_out.append(LeftOut(rows[end].number, f"it is labelled {quoted(label)}"))
    kept = []
    for row in rows[:end]:
        first = next(filter(None, row.cells))
        if first[0].isdigit() and is_value(cell_at(row.cells, numeric[0])):
            kept.append(row)
        elif (summary := _SUMMARY.fullmatch(first)) and summary[1]:
            left_out.append(LeftOut(row.number, f"it is labelled {quoted(first)}"))
        elif not is_heading_row(row.cells, numeric) or first[0] in "0123456789-":
            kept.append(row)
        else:
            left_out.append(LeftOut(row.number, _why_no_data(row, header, numeric)))
    return kept, sorted(left_out)


def _label(cells: list[str], numeric: list[int]) -> str:
    """The word that marks a last row as a summary or a footnote, if there is one."""
    first = next(filter(None, cells))
    in_place_of_a_number = cells.index(first) in numeric and not is_missing(first)
    is_label = re.match(r"[^\W\d]{2}", first) and in_place_of_a_number
    return first if is_label or _SUMMARY.fullmatch(first) else ""


def _why_no_data(row: Row, header: Header, numeric: list[int]) -> str:
    own = [cell_at(row.cells, k) for k in numeric]
    if own in (
        [cell_at(cells or [], k) for k in numeric] for cells in (header.cells, header.units)
    ):
        return "it repeats the header"
    if header.cells and all(own) and len(list(filter(None, row.cells))) <= len(header.cells):
        known = {name_of(cell) for cell in header.cells}
        if any(name_of(cell) in known or len(cell) < 3 for cell in own):
            raise refusal(
                f"Row {row.number} begins a second table, with {quoted(', '.join(own))}. "
                "Give one table at a time."
            )
    return "it is text"


def _refuse_stray_cells(body: list[Row], header: Header, separator: str) -> None:
    """A number that a separator has cut in two moves all the cells after it."""
    if separator not in (",", SPACES):
        return
    width = max((k + 1 for k, cell in enumerate(header.cells or ()) if cell), default=0)
    if body and not (separator == "," and width):
        width = max(width, Counter(len(row.cells) for row in body).most_common(1)[0][0])
    for number, cells in body:
        if len(cells) > width and is_value(cells[width]):
            cause = (
                "A comma cannot both part the columns and be inside a number: "
                "part the columns with semicolons or tabs, or name every column."
                if separator == ","
                else "Part the columns with tabs or semicolons, if a cell holds a space."
            )
            raise refusal(
                f"Row {number} has {quoted(cells[width])} in column {width + 1}, but the table "
                f"has {width} columns. {cause}"
            )


def _decimal_mark(sheet: Sheet, columns: list[Cells]) -> Mark | None:
    for _, (line,) in sheet.comments:
        if stated := re.match(r"(?i)decimal:? (?:(comma)|point)", uncommented(line)):
            for column in columns:
                column.marks = set()
            return "," if stated[1] else "."
    marks = {mark for column in columns for mark in column.marks}
    if len(marks) == 1:
        return "," if "," in marks else "."
    has_commas = any("," in cell for column in columns for cell in column.cells)
    return "," if sheet.separator == ";" and not marks and has_commas else None


def _without_unlabelled_total(table: Table) -> Table:
    complete = [
        c.values for c in table.columns if not c.fault and c.values and c.values[-1] == c.values[-1]
    ]
    if len(table.rows) <= _FEWEST_SUMMED or len(complete) < 2:
        return table
    sums = [(sum(v for v in values[:-1] if v == v), values[-1]) for values in complete]
    if not all(last and math.isclose(total, last, rel_tol=1e-9) for total, last in sums):
        return table
    columns = [
        c._replace(values=c.values[:-1], uncertainties=c.uncertainties and c.uncertainties[:-1])
        for c in table.columns
    ]
    total = LeftOut(table.rows[-1], "it is the sum of the rows above")
    return table._replace(
        columns=columns, rows=table.rows[:-1], left_out=sorted([*table.left_out, total])
    )
