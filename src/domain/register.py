"""The register of all subjects. It finds them itself, so a new one is named nowhere else."""

from importlib import import_module
from pkgutil import iter_modules

from . import lifecycle, metering
from .commands import Command
from .events import Change
from .subject import Subject
from .timeline.rules import Checks

_MODULES = [
    import_module(f"{package.__name__}.{module.name}")
    for package in (lifecycle, metering)
    for module in iter_modules(package.__path__)
]
_SUBJECTS: list[Subject] = [module.SUBJECT for module in _MODULES if hasattr(module, "SUBJECT")]

COMMANDS: dict[str, type[Command]] = {
    model.model_fields["command"].default: model for each in _SUBJECTS for model in each.commands
}
"""Every command that a history may hold, by its name."""

RULES: dict[type[Change], Checks] = {
    kind: checks for each in _SUBJECTS for kind, checks in each.rules.items()
}
"""How each kind of request is judged."""
