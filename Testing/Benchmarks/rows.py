"""A row of the main table: a measurement, its error, and a ratio to another of the same case."""

from dataclasses import dataclass

import markdown
from launch import Result

COLUMNS = ["Case", *markdown.COST_COLUMNS, "Check", "Error", "Ratio"]


@dataclass
class Row:
    name: str
    result: Result
    # Relative, or else in words.
    error: float | str | None = ""
    ratio: str = ""

    def beside(self, other: Result, name: str) -> "Row":
        ratio = other.seconds / self.result.seconds
        self.ratio = (f"{markdown.significant(ratio)} times as fast as {name}" if ratio >= 1 else
                      f"{markdown.significant(1 / ratio)} times as long as {name}")
        return self

    def cells(self) -> list[str]:
        check = self.result.stages.get("Check", 0) / self.result.seconds
        error = self.error if isinstance(self.error, str) else markdown.scientific(self.error)
        return [self.name, *markdown.cost(self.result), f"{check:.0%}" if check else "", error,
                self.ratio]


def estimate(result: Result) -> str:
    return f"estimated {markdown.scientific(result.figures.get('EstimatedError'))}"
