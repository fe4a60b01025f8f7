"""A row of the main table: a measurement, its error, and how it stands against its targets."""

from dataclasses import dataclass, field

import markdown
from launch import Result

COLUMNS = ["Case", *markdown.COST_COLUMNS, "Error", "Ratio", "Target", "Met"]


@dataclass
class Row:
    name: str
    result: Result
    error: str = ""
    ratio: str = ""
    # Whether each was met; None if it could not be checked.
    targets: dict[str, bool | None] = field(default_factory=dict)

    def error_under(self, limit: float, error: float | None) -> "Row":
        self.error = markdown.scientific(error)
        wording = markdown.scientific(limit, 1).replace(".0", "")
        self.targets[f"error under {wording}"] = None if error is None else bool(error < limit)
        return self

    def decibels_under(self, limit: float, error: float | None) -> "Row":
        self.error = markdown.scientific(None) if error is None else f"{error:.3f} dB"
        self.targets[f"{limit:g} dB at every row"] = None if error is None else error <= limit
        return self

    def faster(self, times: float, other: Result, name: str) -> "Row":
        ratio = other.seconds / self.result.seconds
        self.ratio = f"{markdown.significant(ratio)} times as fast as {name}"
        self.targets["faster" if times == 1 else f"{times:g} times as fast"] = ratio >= times
        return self

    def within(self, times: float, other: Result, name: str) -> "Row":
        ratio = self.result.seconds / other.seconds
        self.ratio = f"{markdown.significant(ratio)} times as long as {name}"
        self.targets[f"at most {times:g} times as long"] = ratio <= times
        return self

    def memory_under(self, limit: float, wording: str = "") -> "Row":
        self.targets[wording or f"under {limit / 1e9:g} GB"] = self.result.memory < limit
        return self

    def cells(self) -> list[str]:
        faults = [f"**no**: {target}" if met is not None else f"not checked: {target}"
                  for target, met in self.targets.items() if not met]
        verdict = "; ".join(faults) or ("yes" if self.targets else "")
        return [self.name, *markdown.cost(self.result), self.error, self.ratio,
                "; ".join(self.targets), verdict]
