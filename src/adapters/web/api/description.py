"""The API's OpenAPI. FastAPI derives it, and this module adds what FastAPI cannot see."""

from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.openapi.utils import get_openapi
from fastapi.responses import JSONResponse
from pydantic.json_schema import models_json_schema

from .... import COMMANDS
from ..context import prefix_of
from ..problems import API, PROBLEM_JSON, HttpProblem
from ..roles import EVERY_ROLE, allow

router = APIRouter(tags=["office"])

Schema = dict[str, Any]
_SCHEMAS = "#/components/schemas/"
_OF_INPUT = "Input"  # a command is written more freely than an answer shows it
_MEANINGS = {
    400: "The request cannot be read, or names an unknown host.",
    401: "There is no valid token.",
    403: "The role may not do this.",
    404: "There is no such thing, or it is another customer's.",
    422: "The input is unusable. `errors` has each cause.",
    503: "The store is busy. Try again after `Retry-After`.",
}
_OF_A_COMMAND = {
    409: "The command is refused, by the rule that `code` and `clause` name.",
    412: "The log no longer ends at `if_head`.",
    413: "The body is too large.",
    415: "The body is not sent as JSON.",
}


def _problems(meanings: dict[int, str]) -> dict[int | str, Schema]:
    content = {PROBLEM_JSON: {"schema": {"$ref": f"{_SCHEMAS}HttpProblem"}}}
    return {str(code): {"description": why, "content": content} for code, why in meanings.items()}


PROBLEMS = _problems(_MEANINGS)
A_COMMAND = {
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"$ref": f"{_SCHEMAS}AnyCommand"}}},
    },
    "responses": _problems(_OF_A_COMMAND),
}


@router.get("/openapi.json", response_model=dict[str, Any])
@allow(*EVERY_ROLE)
def openapi(request: Request) -> Response:
    """Describe this API."""
    return JSONResponse(described(request.app) | {"servers": [{"url": prefix_of(request) + API}]})


def described(app: FastAPI) -> Schema:
    whole = get_openapi(title=app.title, version=app.version, routes=app.routes)
    schemas = whole["components"]["schemas"]
    _as_they_are_sent(schemas)
    _, problems = models_json_schema(
        [(HttpProblem, "serialization")], ref_template=_SCHEMAS + "{model}"
    )
    schemas |= problems["$defs"] | _commands()
    whole["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    paths = {path.removeprefix(API): its for path, its in whole["paths"].items()}
    return whole | {"paths": paths, "security": [{"token": []}]}


def _as_they_are_sent(schemas: dict[str, Schema]) -> None:
    """Make the schemas say what `plain` does to a result."""
    schemas["Phrase"] = {"type": "string", "description": "A sentence, by `Accept-Language`."}
    for name in ("Breach", "Doubt", "Misjudged", "Refusal"):
        if schema := schemas.get(name):
            schema["properties"]["message"] = schema["properties"].pop("why")
            schema["required"] = ["message" if key == "why" else key for key in schema["required"]]
    schemas["Command"]["additionalProperties"] = True  # it stands for any command
    amount = {"type": ["string", "null"]}
    schemas["CorrectionLine"]["properties"] |= {"billed": amount, "becomes": amount}


def _commands() -> dict[str, Schema]:
    _, found = models_json_schema(
        [(model, "validation") for model in COMMANDS.values()],
        ref_template=_SCHEMAS + "{model}" + _OF_INPUT,
    )
    schemas = {name + _OF_INPUT: schema for name, schema in found["$defs"].items()}
    names = {command: model.__name__ + _OF_INPUT for command, model in COMMANDS.items()}
    for name in names.values():
        schemas[name]["required"] = ["command", *schemas[name].get("required", ())]
    mapping = {command: _SCHEMAS + name for command, name in names.items()}
    any_command = {
        "oneOf": [{"$ref": reference} for reference in mapping.values()],
        "discriminator": {"propertyName": "command", "mapping": mapping},
    }
    return schemas | {"AnyCommand": any_command}
