import io
import zipfile

import pytest
from openpyxl import Workbook

from thalweg import InputError
from thalweg._fitting.tables import read_table


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def test_the_first_sheet_with_numbers_is_read():
    workbook = Workbook()
    workbook.active["A1"] = "Notes on the run"
    sheet = workbook.create_sheet("Run 2")
    for row in (["A title"], [], [None, "t (s)", "U"], [None, 1.234, "2,5"], [None, 2.345, 3]):
        sheet.append(row)
    table = read_table(saved(workbook))
    assert [(c.name, c.values) for c in table.columns] == [("t", [1.234, 2.345]), ("U", [2.5, 3])]
    assert table.rows == [4, 5]
    assert "Run 2" in table.notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b" " * 2000, "unpacks to more than"), (b"<row></row>" * 5, "more than 200,000 rows")],
    ids=["inflating", "long"],
)
def test_a_huge_workbook_is_refused_unread(content, cause):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", content * 51_000)
    with pytest.raises(InputError, match=cause):
        read_table(file.getvalue())
