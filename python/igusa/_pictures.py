"""SVG for notebooks."""

from __future__ import annotations

_MOST_LINES = 200
_FONT_SIZE = 14
_LINE_HEIGHT = 17
_CHARACTER_WIDTH = 9


def graph_svg(dot: str) -> str | None:
    """The graph as Graphviz lays it out, or None if Graphviz is missing or fails."""
    import subprocess

    try:
        drawn = subprocess.run(
            ["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True, timeout=30
        ).stdout.decode()
        return drawn[drawn.index("<svg") :]
    except (OSError, ValueError, subprocess.SubprocessError):
        return None


def text_svg(text: str) -> str:
    """A drawing made of characters, as a picture."""
    from html import escape

    lines = text.splitlines()
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = [f"... and {len(lines) - _MOST_LINES} more; print() shows them all"]
    rows = "".join(
        f'<text x="4" y="{_LINE_HEIGHT * row}" xml:space="preserve">{escape(line)}</text>'
        for row, line in enumerate(lines, 1)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_CHARACTER_WIDTH * max(map(len, lines))}"'
        f' height="{_LINE_HEIGHT * len(lines) + 8}" font-family="monospace"'
        f' font-size="{_FONT_SIZE}"><rect width="100%" height="100%" fill="white"/>{rows}</svg>'
    )
