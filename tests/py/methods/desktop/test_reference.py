import runpy
from pathlib import Path


def test_the_methods_page_is_made_from_todays_descriptions():
    script = runpy.run_path(Path(__file__).parents[4] / "scripts" / "methods_reference.py")
    assert script["PAGE"].read_text("utf-8") == script["reference"]()
