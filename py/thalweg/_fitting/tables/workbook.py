"""An .xlsx workbook as tab-separated text. The page does the same with a reader of its own."""

import io
import re
import warnings
import zipfile
from typing import Any

from ..._errors import InputError
from .table import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_LINES,
    MOST_ROWS,
    SPARE_ROWS,
    quoted,
    refusal,
    too_large,
)

MOST_INFLATED_BYTES = 100_000_000


def workbook_text(data: bytes) -> tuple[str, list[str]]:
    """The first sheet that holds numbers, and a note if there are others."""
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise refusal("Reading .xlsx needs openpyxl: pip install openpyxl.") from None
    try:
        _refuse_if_huge(data)
        with warnings.catch_warnings(action="ignore"):
            sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
            for sheet in sheets:
                text = _sheet_text(sheet)
                if len(re.findall(r"\d\t+-?\d", text[:100_000])) > 1:
                    note = f"The workbook's sheet {quoted(sheet.title)} is read."
                    return text, [note] * (len(sheets) > 1)
            return _sheet_text(sheets[0]), []
    except InputError:
        raise
    except Exception as error:
        # A damaged file raises whatever the zip or XML reader happens to meet.
        raise refusal("The file cannot be read as an .xlsx workbook. Save it as CSV.") from error


def _refuse_if_huge(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_INFLATED_BYTES:
            raise refusal(
                f"The workbook unpacks to more than {MOST_INFLATED_BYTES // 10**6} MB, "
                "which is the limit. Save the table alone, as CSV."
            )
        for entry in archive.infolist():
            with archive.open(entry) as part:
                xml = part.read(entry.file_size)
            if xml.count(b"</row>") > MOST_ROWS + SPARE_ROWS:
                raise too_large("rows", MOST_ROWS)
            if max(xml.count(b"</c>"), xml.count(b"</si>")) > MOST_CELLS:
                raise too_large("cells", MOST_CELLS)


def _sheet_text(sheet: Any) -> str:
    # The size that a sheet declares is often wrong.
    sheet.reset_dimensions()
    lines, cells = [], 0
    for row in sheet.iter_rows(values_only=True, max_row=MOST_LINES):
        cells += len(row)
        if cells > MOST_CELLS + MOST_COLUMNS * MOST_ROWS:
            raise too_large("cells", MOST_CELLS)
        lines.append("\t".join(map(cell_text, row)).rstrip("\t"))
    return "\n".join(lines).rstrip("\n")


def cell_text(value: object) -> str:
    if isinstance(value, float):
        # 1.234 could be taken for a thousand and more; 1.2340 cannot.
        return re.sub(r"\.\d{3}$", r"\g<0>0", repr(float(value)))
    return "" if value is None else " ".join(str(value).replace('"', "'").split())
