"""One small table, in the forms that people save and paste."""

import io
import math

import pytest

from thalweg import InputError
from thalweg._fitting.tables import read_table

T = [1200.0, 1500.0, 1800.0, 2100.0, 2400.0]
U = [5.26, 4.07, 0.5, -1.61, 12.75]


def rows(line, mark="."):
    return "".join(
        line.format(t=f"{t:.0f}", u=f"{u}".replace(".", mark), k=k, T=f"{t:,.0f}") + "\n"
        for k, (t, u) in enumerate(zip(T, U, strict=True), 1)
    )


def listed(separator, values):
    return separator.join(f"{value:g}" for value in values)


CSV = "t,U\n" + rows("{t},{u}")
FORMS = {
    "commas": CSV,
    "old Mac line ends": CSV.replace("\n", "\r"),
    "doubled line ends": CSV.replace("\n", "\r\r\n"),
    "comma and space": "t, U\n" + rows("{t}, {u}"),
    "comma and space, decimal commas": "t, U\n" + rows("{t}, {u}", ","),
    "semicolons": "sep=;\nt;U;\n" + rows("{t};{u};", ","),
    "spaces and decimal commas": "t U\n" + rows("{t} {u}", ","),
    "quoted decimal commas": '"t","U"\n' + rows('"{t}","{u}"', ","),
    "whole lines quoted": '"t,U"\n' + rows('"{t},{u}"'),
    "thousands by comma": "t\tU\n" + rows("{T}\t{u}"),
    "thousands by point": "t;U\n" + rows("{T}_{u}").translate(str.maketrans(",._", ".,;")),
    "thousands by space": "t;U\n" + rows("{T};{u}").replace(",", "\u202f"),
    "thousands by plain space": "t\tU\n" + rows("{T}\t{u}").replace(",", " "),
    "thousands by apostrophe": "t;U\n" + rows("{T};{u}").replace(",", "’"),
    "a true minus": CSV.replace("-", "−"),
    "brackets for minus": CSV.replace("-1.61", "(1.61)"),
    "powers of ten": CSV.replace("1200", "1.2×10³").replace("1500", "1.5D+03"),
    "units in the cells": "t,U\n" + rows("{t} s,{u} V"),
    "units in the cells, between spaces": "t U\n" + rows("{t} s {u} V"),
    "units by a slash": "t/s;U / mV\n" + rows("{t};{u}"),
    "units in words": "t in s;U in V\n" + rows("{t};{u}"),
    "units between spaces": "t (s) U [V]\n" + rows("{t} {u}"),
    "units under, and a remark": "t\tU\ns\tV\nclock\tmeter\n" + rows("{t}\t{u}"),
    "units under, one blank": "no,t,U\n,s,V\n" + rows("{k},{t},{u}"),
    "units under, between spaces": "no t U\n(s) (V)\n" + rows("{k} {t} {u}"),
    "a header over two lines": '"t\n(s)","U\n(V)"\n' + rows("{t},{u}"),
    "titles with numbers": "Lab 4, 3 March 2024\nRange,0,10\nOperator,Eva\n\n" + CSV,
    "settings with a header": "gain,offset\n10,0.5\n\n" + CSV,
    "many settings": "".join(f"setting {k},{k}\n" for k in range(30)) + "[Data]\n" + CSV,
    "a title between spaces": "Run 2 of 3 at 20 degrees\n\nt U\n" + rows("{t} {u}"),
    "a header in a comment": "% made by a script\n% t U\n" + rows("{t} {u}"),
    "columns named in a comment": "# columns: t, U\n# gain = 2\n" + rows("{t}\t{u}"),
    "a header and units in comments": "# t\tU\n# s\tV\n" + rows("{t}\t{u}"),
    "a column called #": "#,t,U\n" + rows("{k},{t},{u}"),
    "pandas to_csv": ",t,U\n" + rows("{k},{t},{u}"),
    "pandas print": "      t      U\n" + rows("{k}  {t}  {u:>5}"),
    "R write.table": '"t" "U"\n' + rows('"{k}" {t} {u}'),
    "tabs for alignment": "t\t\tU\n" + rows("{t}\t{u}").replace("\t4", "\t\t4"),
    "tabs and spaces mixed": "t U\n" + rows("{t}\t{u}").replace("\t4", "  4"),
    "notes on some rows": "t U note\n" + rows("{t} {u}").replace("0.5", "0.5 door open"),
    "names with spaces": "sample name   t   U\n" + rows("pot {k}a   {t}   {u}"),
    "dates beside": "day,t,U\n" + rows("0{k}/02/2024,{t},{u}"),
    "a side calculation": "t\tU\t\t\n" + rows("{t}\t{u}").replace("4.07", "4.07\t\tslope\t3"),
    "summaries": CSV + "\nSum,20.97\nMean,4.19\nSource: our own notes\n",
    "a total in a column of labels": "id,t,U\n" + rows("s{k},{t},{u}") + "Total,9000,20.97\n",
    "a total with no label": CSV + "9000,20.97\n",
    "the header repeated": CSV.replace("1800", "t,U\n1800"),
    "the header repeated early": CSV.replace("1500", "t,U\n1500"),
    "a remark among the rows": CSV.replace("1500", "range changed\n1500"),
    "a drawn box": "+---+---+\n| t | U |\n+===+===+\n" + rows("| {t} | {u} |") + "+---+---+\n",
    "underlined": "t     U\n----- -----\n" + rows("{t}  {u}"),
    "Markdown": "Results:\n\n**t** | **U**\n--|--:\n" + rows("{t} | {u}"),
    "LaTeX": "\\begin{table}\\centering\n\\begin{tabular}{SS}\\toprule\n"
    "{$t$ (\\si{s})} & \\textbf{U} \\\\ \\midrule\n"
    + rows("{t} & ${u}$ \\\\ % row", "{,}")
    + "\\bottomrule\\end{tabular}\n\\caption{Run 2 of 3}\n\\end{table}",
    "LaTeX on one line": "\\begin{tabular}{cc} t & U \\\\ "
    + rows("{t} & {u} \\\\ ").replace("\n", "")
    + "\\end{tabular}\n",
    "rows": f"t (s);{listed(';', T)}\nU (V);{listed(';', U)}\n",
    "rows with a title and units": f"Run 2\nt,s,{listed(',', T)}\nU,V,{listed(',', U)}\n",
    "rows between spaces": f"t [s] {listed(' ', T)}\nU [V] {listed(' ', U)}\n",
    "lists": f"t = np.array([{listed(', ', T)}])\nU = [{listed(',', U)}]\n",
}


def columns(data, words=("t", "U")):
    return {column.name: column for column in read_table(data, words).columns}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_numbers(form):
    read = columns(FORMS[form])
    assert (read["t"].values, read["U"].values) == (T, U)


@pytest.mark.parametrize(
    "text",
    [
        rows("{t},{u}"),
        rows("{t} {u}", ","),
        "A fine title\n" + rows("{t}\t{u}"),
        rows("({t}, {u}),"),
        "[" + rows("[{t}, {u}], ").replace("\n", "") + "]",
        f"{listed(' ', T)}\n{listed(' ', U)}\n",
    ],
)
def test_without_a_header(text):
    table = read_table(text)
    assert [column.values for column in table.columns] == [T, U]
    assert not table.has_header


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250"]
)
def test_encodings(encoding):
    assert list(columns(("čas;napětí\n" + rows("{t};{u}")).encode(encoding))) == ["čas", "napětí"]


@pytest.mark.parametrize(
    ("header", "page"),
    [
        ("durée;größe", "cp1252"),
        ("długość;napięcie", "cp1250"),
        ("время;ток", "cp1251"),
        ("χρόνος;τάση", "cp1253"),
        ("ağırlık;ölçüm", "cp1254"),
    ],
)
def test_a_code_page_is_told_by_its_letters(header, page):
    table = read_table(f"{header}\n{rows('{t};{u}')}".encode(page), header.split(";")[:1])
    assert ";".join(column.name for column in table.columns) == header
    assert page[2:] in table.notes[0]


def test_units_are_kept_apart_from_names():
    read = columns("Elapsed Time (s),ln(k),[S] (mM),1/T\n1,2,3,4\n5,6,7,8\n", ())
    assert [(c.name, c.unit) for c in read.values()] == [
        ("Elapsed_Time", "s"),
        ("ln_k", ""),
        ("S", "mM"),
        ("inv_T", ""),
    ]
    assert columns("time,volts\ns,V\n1,2\n3,4\n", ())["volts"].unit == "V"


@pytest.mark.parametrize(
    ("cell", "value", "uncertainty"),
    [
        ("189±13", 189, 13),
        ("189 +/- 13", 189, 13),
        ("1.234(5)", 1.234, 0.005),
        ("(1.5 ± 0.2)e-3", 1.5e-3, 2e-4),
        ("200 ± 5%", 200, 10),
    ],
)
def test_an_uncertainty_in_the_cell(cell, value, uncertainty):
    column = columns(f"t U\n1 {cell}\n2 {cell}\n")["U"]
    assert column.values + column.uncertainties == pytest.approx([value] * 2 + [uncertainty] * 2)


def test_a_gap_between_aligned_spaces_stays_in_its_column():
    read = columns("t    a     U\n1    10    5.5\n2          6.5\n3    30\n4    40    8.5\n")
    assert str(read["a"].values) == str([10.0, math.nan, 30.0, 40.0])
    assert str(read["U"].values) == str([5.5, 6.5, math.nan, 8.5])


def test_times_are_counted_from_the_first():
    assert columns("t,U\n23:59:50,1\n00:00:05,2\n")["t"].values == [0, 15]
    assert columns("t,U\n2024-02-28,1\n2024-03-01,2\n")["t"].values == [0, 2]
    assert "two ways" in columns("t,U\n01/02/2024,1\n03/02/2024,2\n")["t"].fault


def test_each_row_left_out_is_named():
    text = CSV.replace("1500", "# 1300,9.9\npause\n1500") + "Total,20.97\n"
    assert [row for row, _ in read_table(text).left_out] == [3, 4, 9]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (CSV.replace("1200", "12OO"), "Row 2, column t: “12OO” is not"),
        (CSV.replace("1200", "l200"), "Row 2, column t: “l200” is not"),
        (CSV.replace("2400", "z400"), "Row 6, column t: “z400” is not"),
        (CSV.replace("1500", "1e999"), "Row 3, column t: “1e999” is too large"),
        (CSV.replace("1500", "<1500"), "Row 3, column t: “<1500” is not"),
        ("t,U\n1 s,2\n900 ms,3\n", "Row 3, column t: “900 ms” is not like"),
        ("t\tU\n1,200\t5\n1,500\t4\n", "Row 2, column t: “1,200” may be 1.2 or 1200"),
    ],
)
def test_a_doubtful_cell_is_named(text, fault):
    assert columns(text)["t"].fault.startswith(fault)


@pytest.mark.parametrize(("mark", "value"), [("comma", 1.2), ("point", 1200)])
def test_a_comment_settles_the_decimal_mark(mark, value):
    assert columns(f"t\tU\n1,200\t5\n1,500\t4\n# decimal {mark}")["t"].values[0] == value


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("\n", "empty"),
        ("t\n1\n2\n", "No two columns"),
        (CSV.replace("4.07", "4,07"), "Row 3 has “07” in column 3"),
        ("t U\n" + rows("{t} {u}").replace("1500", "1 500"), "Row 3 has “4.07” in column 3"),
        (CSV + "t,I\n" + rows("{t},{u}"), "Row 7 begins a second table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text"),
        (b"PK\x03\x04 cut short", "cannot be read as an .xlsx"),
        ("no such file.csv", "cannot be read"),
        ({"t": [1, 2], "U": [1]}, "U has 1 values, but t has 2"),
        (3, "must be a path"),
        ("1,2\n" * 500_000, "more than 200,000 rows"),
        ({"t": range(10**12), "U": range(10**12)}, "more than 200,000 rows"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_table(data)
    assert refusal.value.field == "data"


def test_paths_files_and_mappings(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(CSV)
    for data in (path, str(path), io.StringIO(CSV), {"t (s)": T, "U": list(map(str, U))}):
        assert columns(data)["U"].values == U
