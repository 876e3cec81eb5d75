"""The HTML templates of this package. Every value that they are given stays text."""

from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent


def render_template(name: str, **values: Any) -> str:
    """In a template, `source(name)` is the text of one of our style sheets or scripts."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template(name).render(source=_source, **values)


def _source(name: str) -> str:
    return (_FOLDER / name).read_text("utf-8")
