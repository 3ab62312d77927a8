"""The OpenAPI description: what the types cannot say, and the whole of it arranged for a page."""

from typing import Any, NamedTuple

Json = dict[str, Any]


def _file(media_type: str) -> Json:
    return {"content": {media_type: {"schema": {"type": "string", "format": "binary"}}}}


def sent_file(media_type: str) -> Json:
    return {"requestBody": _file(media_type) | {"required": True}}


def as_file(media_type: str) -> Json:
    return {"responses": {200: _file(media_type)}}


class Kind(NamedTuple):
    text: str
    schema: str = ""  # the object to link to


def _kind(schema: Json) -> Kind:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return Kind(name, name)
    if "anyOf" in schema:
        kinds = [_kind(option) for option in schema["anyOf"]]
        return Kind(" or ".join(kind.text for kind in kinds), kinds[0].schema)
    if "enum" in schema:
        return Kind(", ".join(schema["enum"]))
    if "items" in schema:
        item = _kind(schema["items"])
        return Kind(f"list of {item.text}", item.schema)
    return Kind(schema.get("format") or schema.get("type", "any"))


def _content(part: Json) -> Kind:
    media_type, content = next(iter(part["content"].items()))
    is_json = media_type == "application/json"
    return _kind(content["schema"]) if is_json else Kind(f"A file ({media_type})")


def _field(name: str, schema: Json, optional: bool) -> Json:
    meaning = schema.get("description", "")
    return {"name": name, "kind": _kind(schema), "description": meaning, "optional": optional}


def _operation(path: str, method: str, operation: Json) -> Json:
    query = [given for given in operation["parameters"] if given["in"] == "query"]
    return operation | {
        "path": path,
        "method": method.upper(),
        "summary": operation["summary"].capitalize(),
        "query": [_field(q["name"], q["schema"], not q["required"]) for q in query],
        "body": "requestBody" in operation and _content(operation["requestBody"]),
        "answers": [(status, _content(part)) for status, part in operation["responses"].items()],
    }


def _fields(schema: Json) -> list[Json]:
    required = schema.get("required", ())
    return [_field(name, s, name not in required) for name, s in schema["properties"].items()]


def for_the_page(description: Json) -> Json:
    objects = description["components"]["schemas"]
    return {
        "description": description["info"]["description"],
        "operations": [
            _operation(path, method, operation)
            for path, methods in description["paths"].items()
            for method, operation in methods.items()
        ],
        "schemas": [(name, _fields(objects[name])) for name in sorted(objects) if name != "Input"],
    }
