"""From the mapping page's form to a column mapping."""

import msgspec
from flask_babel import gettext as _
from flask_babel import lazy_gettext
from msgspec.structs import replace
from werkzeug.datastructures import MultiDict

from aggregator.uploads.columns import (
    MappedColumn,
    picture_column,
    with_join,
    with_pictures_from,
    with_rules,
)
from aggregator.uploads.drafts import Draft
from messages import Message
from transforms.formats.sheet.mapping import ColumnsFile, Rule, Sheet, columns_from
from transforms.formats.sheet.tables import IGNORE, named_target

Form = MultiDict[str, str]

LICENCE = "rights"  # The field of a licence for every row.
LICENCES = {
    "https://creativecommons.org/publicdomain/mark/1.0/": lazy_gettext(
        "Public domain: no copyright is left"
    ),
    "https://creativecommons.org/publicdomain/zero/1.0/": lazy_gettext(
        "CC0: we give up our rights"
    ),
    "https://creativecommons.org/licenses/by/4.0/": lazy_gettext("CC BY: any use, with credit"),
    "https://creativecommons.org/licenses/by-sa/4.0/": lazy_gettext(
        "CC BY-SA: any use, with credit and on the same terms"
    ),
    "https://creativecommons.org/licenses/by-nc/4.0/": lazy_gettext(
        "CC BY-NC: with credit, not for profit"
    ),
    "https://creativecommons.org/licenses/by-nc-nd/4.0/": lazy_gettext(
        "CC BY-NC-ND: with credit, unchanged and not for profit"
    ),
    "http://rightsstatements.org/vocab/InC/1.0/": lazy_gettext("In copyright: ask before use"),
    "http://rightsstatements.org/vocab/CNE/1.0/": lazy_gettext("Copyright not evaluated"),
}
JOINTS = {
    " ": lazy_gettext("A space"),
    ", ": lazy_gettext("A comma"),
    "-": lazy_gettext("A hyphen"),
    ".": lazy_gettext("A full stop"),
    "/": lazy_gettext("A slash"),
    "_": lazy_gettext("An underscore"),
    "": lazy_gettext("Nothing"),
}


def mapping_in(form: Form, draft: Draft) -> tuple[ColumnsFile, list[str]]:
    """The draft's mapping with what the form says, and why any part of that was not taken."""
    reading, mapping, mistakes = _Reading(form, draft), draft.mapping, []
    for part in (reading.rules, reading.joins, reading.constants, reading.pictures, reading.sheet):
        try:
            mapping = columns_from(msgspec.to_builtins(part(mapping)))
        except (ValueError, msgspec.ValidationError) as error:
            mistakes.append(str(error))
    return mapping, mistakes + reading.mistakes


def _field(name: str) -> str:
    if name not in ("", IGNORE) and not named_target(name):
        raise ValueError(Message("{name!r} is not a field.", name=name[:80]))
    return name


class _Reading:
    """Each part of the form gives a changed mapping, or raises ValueError."""

    def __init__(self, form: Form, draft: Draft) -> None:
        self._form, self._survey, self._columns = form, draft.survey, draft.columns()
        self._removed = form.get("remove")
        self.mistakes: list[str] = []  # In single columns, whose rules then stay as they were.

    def rules(self, mapping: ColumnsFile) -> ColumnsFile:
        rules = {}
        for column in self._columns:
            try:
                rules[column.number] = self._rule(column)
            except ValueError as error:
                self.mistakes.append(str(error))
        return with_rules(self._columns, mapping, rules)

    def _rule(self, column: MappedColumn) -> Rule | None:
        form, number, rule = self._form, column.number, column.rule or Rule()
        if form.get("accept", type=int) == number and column.undecided and column.proposals:
            rule = Rule(column.proposals[0][0])
        elif not rule.fields:
            rule = replace(rule, field=_field(form.get(f"column-{number}", rule.field)))
        if codes := form.getlist(f"code-{number}"):
            meanings = zip(codes, map(str.strip, form.getlist(f"meaning-{number}")), strict=False)
            rule = replace(rule, translate={code: meaning for code, meaning in meanings if meaning})
        if form.get("split", type=int) == number:
            rule = self._split(rule)
        if self._removed == f"split {number}":
            rule = Rule(rule.field, translate={} if rule.fields else rule.translate)
        if self._removed == f"translate {number}":
            rule = replace(rule, translate={})
        if rule.field or rule.fields:
            return rule
        if not column.guess and (rule != Rule() or form.get("translate", type=int) == number):
            raise ValueError(_("Choose a field for a column that is split or translated."))
        return None if rule == Rule() else replace(rule, field=column.guess or "")

    def _split(self, rule: Rule) -> Rule:
        typed = self._form.get("split-at", "")
        mark, fields = typed.strip() or typed, list(map(_field, self._form.getlist("split-field")))
        while fields and not fields[-1]:
            fields.pop()
        if not (mark and fields):
            raise ValueError(_("To split a column, give the mark and at least one field."))
        if len(fields) == 1:
            return replace(rule, split=mark, field=fields[0], fields=())
        return replace(rule, split=mark, field="", fields=tuple(each or IGNORE for each in fields))

    def joins(self, mapping: ColumnsFile) -> ColumnsFile:
        form, by_number = self._form, dict(enumerate(self._columns))
        kept = tuple(each for at, each in enumerate(mapping.join) if self._removed != f"join {at}")
        columns = list(filter(None, map(by_number.get, form.getlist("join", type=int))))
        mapping, field = replace(mapping, join=kept), _field(form.get("join-field", ""))
        if bool(columns) != bool(field):
            raise ValueError(_("To join columns, choose both the columns and a field."))
        return with_join(mapping, columns, field, form.get("join-with", " ")) if field else mapping

    def constants(self, mapping: ColumnsFile) -> ColumnsFile:
        form, values = self._form, dict(mapping.every_row)
        field, value = _field(form.get("every-field", "")), form.get("every-value", "").strip()
        if bool(field) != bool(value):
            raise ValueError(_("To give every row a value, choose a field and write the value."))
        values |= {LICENCE: form.get("licence", values.get(LICENCE, "")), field: value}
        kept = {name: each for name, each in values.items() if self._removed != f"every {name}"}
        return replace(mapping, every_row={name: each for name, each in kept.items() if each})

    def pictures(self, mapping: ColumnsFile) -> ColumnsFile:
        column = "pictures" in self._form and picture_column(self._columns, self._survey.pictures)
        return with_pictures_from(column, mapping) if column else mapping

    def sheet(self, mapping: ColumnsFile) -> ColumnsFile:
        """What is left as we found it stays unsaid, so that it is found anew in the next file."""
        form, tables = self._form, self._survey.tables
        if "tables" not in form:
            return mapping
        worksheets = {at: each for at, each in enumerate(tables) if each.is_worksheet}
        ticked = [at for at in form.getlist("worksheet", type=int) if at in worksheets]
        if worksheets and not ticked:
            raise ValueError(_("Choose at least one worksheet."))
        names = tuple(dict.fromkeys(worksheets[at].name for at in ticked))
        if not mapping.sheet.worksheets and ticked == [at for at in worksheets if tables[at].read]:
            names = ()
        chosen = ((each.name, form.get(f"header-{at}", type=int)) for at, each in enumerate(tables))
        rows = {name: row for name, row in chosen if row is not None}
        if len(tables) == 1 and not worksheets:  # A text file may have another name next time.
            return replace(mapping, sheet=Sheet(header_row=rows.get(tables[0].name)))
        return replace(mapping, sheet=Sheet(names, rows or None))
