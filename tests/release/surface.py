"""Describe what programs are written against: Python names, commands and flags, settings and routes."""

import dataclasses
import inspect
import os
from importlib import import_module
from unittest.mock import patch

import click

import ringspell
from ringspell_service.cli.main import ringspell as main_command

OFFERED = ("ringspell_loaders.ontology.loading.load_ontology", "ringspell_cypher.store.Store")
"""The manual offers these beside `ringspell.__all__`."""


def surface():
    """Return sorted lines, one for each thing that a program may lean on."""
    offered = {f"ringspell.{name}": getattr(ringspell, name) for name in ringspell.__all__}
    for path in OFFERED:
        module, _, name = path.rpartition(".")
        offered[path] = getattr(import_module(module), name)
    python = [line for name, thing in offered.items() for line in _python(name, thing)]
    return sorted({*python, *_settings(), *_command("ringspell", main_command), *_routes()})


def _python(name, thing):
    yield f"python {name}"
    if not inspect.isclass(thing):
        yield from _parameters(name, thing)
    elif issubclass(thing, Exception):
        yield from (f"python {name} is {base.__name__}" for base in thing.__mro__[1:-2])
    elif dataclasses.is_dataclass(thing):
        yield from _parameters(name, thing)
    else:
        for member in vars(thing):
            if not member.startswith(("_", "model_")):
                yield from _python(f"{name}.{member}", getattr(thing, member))


def _parameters(name, function):
    for place, each in enumerate(
        inspect.signature(function).parameters.values() if callable(function) else ()
    ):
        position = place if each.kind is each.POSITIONAL_OR_KEYWORD else each.kind.name.lower()
        default = "required" if each.default is each.empty else f"= {each.default!r}"
        yield f"python {name}({position}: {each.name} {default})"


def _settings():
    for name, default in ringspell.Settings().model_dump(exclude={"home"}).items():
        yield f"setting {name} = {default!r}"


def _command(name, command):
    yield f"command {name}"
    if isinstance(command, click.Group):
        context = click.Context(command)
        for child in command.list_commands(context):
            yield from _command(f"{name} {child}", command.get_command(context, child))
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for place, each in enumerate(arguments):
        yield f"command {name} argument {place} {'required' if each.required else 'optional'}"
    for each in (each for each in command.params if isinstance(each, click.Option)):
        for flag in (*each.opts, *each.secondary_opts):
            yield f"command {name} {flag}{'' if each.is_flag else ' VALUE'}{' required' * each.required}"
            yield from (f"command {name} {flag} {choice}" for choice in getattr(each.type, "choices", ()))


def _routes():
    from ringspell_service.http.app import create_app
    from ringspell_service.http.launch import Launch

    with patch.dict(os.environ):
        Launch(flags={}, loopback_name=None, access_log=False).publish()
        described = create_app().openapi()
    models = described["components"]["schemas"]
    for path, methods in described["paths"].items():
        for method, route in methods.items():
            name = f"route {method.upper()} {path}"
            yield name
            for each in route.get("parameters", ()):
                yield f"{name} ?{each['name']}{' required' * each['required']}"
            yield from _fields(f"{name} takes ", route.get("requestBody"), models, mark_required=True)
            yield from _fields(f"{name} gives ", route["responses"].get("200"), models, mark_required=False)


def _fields(prefix, schema, models, mark_required):
    """Name each field of a schema, however deep: "findings.suggestions.text"."""
    if isinstance(schema, dict) and "$ref" in schema:
        schema = models[schema["$ref"].rpartition("/")[2]]
    if isinstance(schema, dict) and "properties" in schema:
        for field, inner in schema["properties"].items():
            yield prefix + field + " required" * (mark_required and field in schema.get("required", ()))
            yield from _fields(f"{prefix}{field}.", inner, models, mark_required)
    elif isinstance(schema, dict | list):
        for inner in schema.values() if isinstance(schema, dict) else schema:
            yield from _fields(prefix, inner, models, mark_required)
