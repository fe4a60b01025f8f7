"""Figures and tables as Markdown."""

import textwrap
from collections.abc import Iterable, Sequence

from launch import Result

COST_COLUMNS = ["Unknowns", "Seconds", "Runs", "Memory (GB)"]


def cost(result: Result) -> list[str]:
    return [f"{result.unknowns:,.0f}", significant(result.seconds), str(result.runs),
            f"{result.memory / 1e9:.2f}"]


def significant(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def scientific(value: float | None, digits: int = 2) -> str:
    return "no reference" if value is None else f"{value:.{digits}e}".replace("e-0", "e-")


def paragraph(text: str) -> str:
    return textwrap.fill(text, 100, break_on_hyphens=False, break_long_words=False)


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Short rows are filled with empty cells."""
    lines = ["| " + " | ".join([*row, *[""] * (len(columns) - len(row))]) + " |"
             for row in (columns, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(columns), *lines[1:]])
