"""The filters and their properties, as the plugins' XML files define them."""

from dataclasses import dataclass
from xml.etree import ElementTree

from harness import ROOT


@dataclass
class Property:
    name: str
    # Double, Int or String; Input for a connection, and empty for a button.
    kind: str
    # For a list, the length of a row.
    size: int
    is_list: bool
    is_switch: bool
    read_only: bool
    advanced: bool
    default: list
    choices: dict
    # The settings of its filter under which the panel shows it.
    shown_with: dict
    help: str


def conditions_in(element):
    """Settings that satisfy its decorators; of alternatives, the first."""
    if element.get("mode") == "visibility":
        return {} if element.get("inverse") else {
            element.get("property"): int(element.get("value") or element.get("values").split()[0])}
    children = element[:1] if element.get("type") == "or" else element
    return {name: value for child in children for name, value in conditions_in(child).items()}


def property_of(element):
    is_list = element.get("repeat_command") == "1"
    return Property(
        name=element.get("name"),
        kind=element.tag.removesuffix("Property").removesuffix("Vector"),
        size=int(element.get("number_of_elements" + "_per_command" * is_list, 1)),
        is_list=is_list,
        is_switch=element.find("BooleanDomain") is not None,
        read_only=element.get("information_only") == "1",
        advanced=element.get("panel_visibility") == "advanced",
        # The choice of an array starts with no name.
        default=[] if element.find("AcousticArraysDomain") is not None
        else element.get("default_values", "").split(),
        choices={entry.get("value"): entry.get("text") for entry in element.iter("Entry")},
        shown_with=conditions_in(element),
        help=" ".join(element.findtext("Documentation", "").split()))


def proxies_in(*groups):
    """The properties of each, by its name. One that derives from another such is an alias."""
    return {proxy.get("name"): [property_of(item) for item in proxy
                                if item.tag.endswith("Property")]
            for path in sorted(ROOT.glob("Plugins/*/*.xml"))
            for group in ElementTree.parse(path).getroot() if group.get("name") in groups
            for proxy in group if proxy.get("base_proxyname") in (None, "AcousticFilter")}


FILTERS = proxies_in("sources", "filters")
WRITERS = proxies_in("writers")


def settings_of(name):
    """The properties that take a value from the user."""
    return [item for item in FILTERS[name] if item.kind not in ("", "Input") and not item.read_only]
