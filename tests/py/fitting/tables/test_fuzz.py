"""Whatever is done to a table, the reader answers or refuses."""

import random
from contextlib import suppress

from thalweg import InputError
from thalweg._fitting.tables import read_table

SEEDS = (
    "title\nt,U\n1,2.5\n2,3.5\n3,1e3\nTotal,6\n",
    "# t U\n1   2,5\n2   3±1\n3   NA\n",
    "| t | U |\n|--|--|\n| 1 | 2 |\n| 3 | 4 |\n",
    "\\begin{tabular}{rr}\nt & U \\\\\n1 & 2 \\\\\n3 & 4 \\\\\n",
    't;1;2;3;4\nU;"1.200";2;3;10:00:01\n',
    "t\tU\tv\ns\tV\t\n1\t2\t\n\t3\t4\n",
)
PIECES = [*'\t\n\n ,;|"#&\\.-+e0129()[]±%²٣:/=\r', "  ", "t", "NA", "1,200", "Total", "2024-01-01"]


def mutated(chance):
    text = chance.choice(SEEDS)
    for _ in range(chance.randint(1, 8)):
        place = chance.randrange(len(text) + 1)
        cut = chance.choice([0, 0, 1, 2, 6])
        text = text[:place] + chance.choice(["", *PIECES]) + text[place + cut :]
    return text + "\n"


def test_a_mutated_table_is_read_whole_or_refused():
    chance, count, read = random.Random(0), 1500, 0
    for _ in range(count):
        text = mutated(chance)
        with suppress(InputError):
            table = read_table(text, ("t", "U"))
            assert {len(column.values) for column in table.columns} == {len(table.rows)}, text
            assert len({column.name for column in table.columns}) == len(table.columns), text
            read += 1
    assert count / 4 < read < count


def test_random_numbers_come_back_in_every_dialect():
    chance = random.Random(1)
    for _ in range(200):
        separator, mark = chance.choice(["\t.", "\t,", ";,", ";.", ",.", " .", " ,", "|,"])
        form = chance.choice([".2f", ".4e", "+.1f", ".0f", ".5f"])
        cells = [
            [format(chance.gauss(0, 10 ** chance.randint(0, 4)), form) for _ in range(3)]
            for _ in range(chance.randint(3, 9))
        ]
        lines = (separator.join(row).replace(".", mark) for row in [["a", "b", "c"], *cells])
        table = read_table(text := "\n".join(lines))
        read = list(zip(*(column.values for column in table.columns), strict=True))
        assert read == [tuple(map(float, row)) for row in cells], text
