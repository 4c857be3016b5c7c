"""The API's description. Its schemas are made from the types that the replies are made from."""

from functools import cache
from importlib.metadata import version
from typing import Any

import msgspec

from aggregator.search import query
from aggregator.search.parameters import PARAMETERS
from aggregator.search.reply import SearchReply, SuggestReply
from aggregator.web.api.pictures import PictureSearchReply, PicturesReply
from aggregator.web.json_replies import Problem

Json = dict[str, Any]

_REFERENCE = "#/components/schemas/{name}"
# Fields of the profile that the public view never has.
_PRIVATE = {
    "Record": ("admin_notes", "cataloguing", "warnings", "has_parts"),
    "Copy": ("location",),
    "Image": ("internal",),
}
_PRIVATE_TYPES = ("AdminNote", "Cataloguing", "Notice")

_TEXT = {"type": "string", "maxLength": query.MAX_LENGTH}
_YEAR = {"type": "integer", "minimum": -query.MAX_YEAR, "maximum": query.MAX_YEAR}
_TYPES: dict[str, Json] = {
    "from": _YEAR,
    "to": _YEAR,
    "has_image": {"type": "boolean"},
    "sort": {"type": "string", "enum": query.SORTS, "default": "relevance"},
    "size": {
        "type": "integer",
        "minimum": 0,
        "maximum": query.MAX_SIZE,
        "default": query.DEFAULT_SIZE,
    },
    "lang": {"type": "string", "enum": query.LANGUAGES, "default": query.LANGUAGES[0]},
}


def description(site: str) -> Json:
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Lysbord",
            "summary": "Search photograph collections across museums, archives and libraries.",
            "version": version("lysbord"),
        },
        "servers": [{"url": site}],
        "paths": {
            "/api/search": {"get": _search()},
            "/api/suggest": {"get": _suggest()},
            "/api/records/{id}": {"get": _record()},
            "/api/pictures/{id}": {"get": _pictures()},
            "/api/search/picture": {"post": _picture_search()},
            "/api/openapi.json": {"get": _itself()},
        },
        "components": {"schemas": _schemas()},
    }


def _reply(text: str, name: str | None) -> Json:
    schema = {"$ref": _REFERENCE.format(name=name)} if name else {"type": "object"}
    return {"description": text, "content": {"application/json": {"schema": schema}}}


def _parameter(name: str, text: str) -> Json:
    schema = _TYPES.get(name, _TEXT)
    if name in query.FILTERS:
        items = {"type": "string", "enum": query.CHOICES[name]} if name in query.CHOICES else _TEXT
        schema = {"type": "array", "items": items, "maxItems": query.MAX_VALUES}
    return {"name": name, "in": "query", "description": text, "schema": schema}


def _search() -> Json:
    return {
        "operationId": "search",
        "summary": "Find records, with exact counts by facet and decade",
        "parameters": [_parameter(name, text) for name, text in PARAMETERS.items()],
        "responses": {
            "200": _reply("A page. `next` is the URL of the next one, or null.", "SearchReply"),
            "400": _reply("A parameter cannot be used as given.", "Problem"),
            "503": _reply("The database cannot be reached.", "Problem"),
        },
    }


def _suggest() -> Json:
    return {
        "operationId": "suggest",
        "summary": "Complete what is being typed, from public records",
        "parameters": [_parameter("q", "What has been typed so far.")],
        "responses": {
            "200": _reply("Up to eight suggestions, the likeliest first.", "SuggestReply"),
            "400": _reply("A parameter cannot be used as given.", "Problem"),
            "503": _reply("The database cannot be reached.", "Problem"),
        },
    }


def _record() -> Json:
    text = "The record's id, percent-encoded. Slashes and colons may stay as they are."
    return {
        "operationId": "getRecord",
        "summary": "Get one record",
        "parameters": [
            {
                "name": "id",
                "in": "path",
                "required": True,
                "description": text,
                "schema": {"type": "string"},
            }
        ],
        "responses": {
            "200": _reply("The record. Empty fields are left out.", "Record"),
            "304": {"description": "Unchanged since the ETag given in If-None-Match."},
            "404": _reply("No record has this id.", "Problem"),
            "410": _reply("The record has been withdrawn.", "Problem"),
            "503": _reply("The database cannot be reached.", "Problem"),
        },
    }


def _pictures() -> Json:
    operation = _record()
    del operation["responses"]["304"]
    operation["responses"]["200"] = _reply("Both lists may be empty.", "PicturesReply")
    summary = "Get a record's previews and link states, and the records with the same motif"
    return operation | {"operationId": "getPictures", "summary": summary}


def _picture_search() -> Json:
    file = {"type": "string", "contentMediaType": "application/octet-stream"}
    form = {"type": "object", "properties": {"file": file}, "required": ["file"]}
    return {
        "operationId": "searchByPicture",
        "summary": "Find the records that show the same motif as a picture, which is not kept",
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": form}}},
        "responses": {
            "200": _reply("The likeliest first.", "PictureSearchReply"),
            "4XX": _reply("The file is missing, too large or no picture; or too many.", "Problem"),
            "503": _reply("The search is busy, or is not installed.", "Problem"),
        },
    }


def _itself() -> Json:
    return {
        "operationId": "describe",
        "summary": "Get this description",
        "responses": {"200": _reply("An OpenAPI 3.1 document.", None)},
    }


@cache
def _schemas() -> Json:
    replies = [SearchReply, SuggestReply, PicturesReply, PictureSearchReply, Problem]
    _, schemas = msgspec.json.schema_components(replies, ref_template=_REFERENCE)
    for name, fields in _PRIVATE.items():
        for field in fields:
            del schemas[name]["properties"][field]
    return {name: schema for name, schema in schemas.items() if name not in _PRIVATE_TYPES}
