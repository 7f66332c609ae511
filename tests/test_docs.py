import re
from pathlib import Path

import pytest

from core import Project, cli, load

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def test_the_api_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", text_of(ROOT / "docs" / "python-api.md"), re.DOTALL)[1], {})
    assert "Hong Kong" in capsys.readouterr().out
    assert len(load("with-waiting.cbelog").plans) == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_every_key_of_the_file_is_documented():
    schema, page = Project.model_json_schema(), text_of(ROOT / "docs" / "project-file.md")
    keys = {key for part in (schema, *schema["$defs"].values()) for key in part.get("properties", ())}
    assert [key for key in keys if not re.search(rf'[`"]{key}[`"\[]', page)] == []


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_flag_is_documented(command, capsys):
    with pytest.raises(SystemExit):
        cli.run([command, "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out.partition("\n\n")[0]))
    manual = "".join(map(text_of, PAGES))
    assert [flag for flag in flags if flag.replace("--no-", "--") not in manual] == []
