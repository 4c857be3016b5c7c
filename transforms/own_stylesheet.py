"""A source's own XSLT. It can load our stylesheets, and reach nothing else."""

import re
from typing import Any

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from transforms.errors import TransformError
from transforms.options import NamedText
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.stylesheet import STYLESHEETS, BuiltInResolver

_SCHEME = "lysbord:"
_OWN = "own-stylesheet"  # Its URL. Under its real name it could shadow one of ours.
_FOTO = f"{{{FOTO_NAMESPACE}}}"
_DECLARATION = re.compile(r"\A\ufeff?(\s*)<\?xml\s[^>]*\?>")
_RESERVED_LINE = 65535  # libxml2 gives this, or nothing, where it does not know the line.
_NO_CAUSE = ("compilation error", "runtime error", "unknown error", "error")
_MAX_CAUSES = 3
# Every read goes through _Resolver. The rest is refused here.
_ACCESS = etree.XSLTAccessControl(
    read_file=True, write_file=False, create_dir=False, read_network=False, write_network=False
)


class _RefusedError(Exception):
    """The stylesheet asks for a file that is not one of ours."""


class _Resolver(BuiltInResolver):
    def __init__(self, own: bytes) -> None:
        self.loaded: set[str] = set()
        self._own = own

    def resolve(self, system_url: Any, public_id: Any, context: Any, /) -> Any:
        name = str(system_url).removeprefix(_SCHEME)
        if name == _OWN:
            return self.resolve_string(self._own, context, base_url=_OWN)
        if name not in STYLESHEETS:
            raise _RefusedError(system_url)
        self.loaded.add(name)
        return super().resolve(name, public_id, context)


class OwnStylesheet:
    def __init__(self, source: NamedText) -> None:
        self._source = source
        # The text is decoded already, so whatever encoding it declares no longer holds.
        content = _DECLARATION.sub(r"\1", source.text).encode()
        resolver = _Resolver(content)
        parser = etree.XMLParser(resolve_entities="internal", no_network=True, load_dtd=False)
        parser.resolvers.add(resolver)
        try:
            self._root = etree.fromstring(content, parser, base_url=_OWN)
            self._xslt = etree.XSLT(self._root, access_control=_ACCESS)
        except etree.XMLSyntaxError as error:
            raise TransformError(
                Message(
                    "{name}, line {line}: not well-formed XML: {cause}",
                    name=source.name,
                    line=error.lineno,
                    cause=error.msg,
                )
            ) from error
        except etree.XSLTParseError as error:
            raise self._failure(error.error_log, str(error)) from error
        except _RefusedError as error:
            raise self._refusal(str(error)) from error
        # libxslt only logs a misspelt instruction, and then leaves out what it was to write.
        if any("unknown xsl:" in entry.message for entry in self._xslt.error_log):
            raise self._failure(self._xslt.error_log, "unknown instruction")
        self.imports = frozenset(resolver.loaded)

    def __call__(self, element: Element) -> Element:
        """The <record> or <records> that it makes of this element."""
        try:
            result = self._xslt(element).getroot()
        except etree.XSLTApplyError as error:
            raise self._failure(self._xslt.error_log, str(error)) from error
        except _RefusedError as error:
            raise self._refusal(str(error)) from error
        if result is not None:
            # An element written without our namespace would be lost, even a restriction.
            for each in result.iter("{}*"):
                each.tag = f"{_FOTO}{each.tag!s}"
            if result.tag in (f"{_FOTO}record", f"{_FOTO}records"):
                return result
        made = (
            Message("no element") if result is None else f"<{str(result.tag).removeprefix(_FOTO)}>"
        )
        raise TransformError(
            Message(
                "{name} made {made} of <{root}>; it must make <record> or <records> in the "
                "namespace {namespace}",
                name=self._source.name,
                made=made,
                root=etree.QName(element).localname,
                namespace=FOTO_NAMESPACE,
            )
        )

    def _failure(self, log: Any, summary: str) -> TransformError:
        entries = list(log)
        causes = [
            entry.message.strip().partition("\n")[0].rstrip(".")
            for entry in entries
            if not entry.message.startswith(_NO_CAUSE)
        ]
        cause = "; ".join(list(dict.fromkeys(causes))[:_MAX_CAUSES]) or summary
        place = next((each for each in entries if 0 < each.line < _RESERVED_LINE), None)
        if place is None:
            return TransformError(
                Message(
                    "{name}{line}: {cause}",
                    name=self._source.name,
                    line=self._line_of_message(summary),
                    cause=cause,
                )
            )
        imported = (
            ""
            if place.filename in (_OWN, "<string>")
            else Message(", in {filename}", filename=place.filename)
        )
        return TransformError(
            Message(
                "{name}{imported}, line {line}: {cause}",
                name=self._source.name,
                imported=imported,
                line=place.line,
                cause=cause,
            )
        )

    def _line_of_message(self, text: str) -> str:
        """libxslt gives no line for an xsl:message that ends the run."""
        for message in self._root.iter("{http://www.w3.org/1999/XSL/Transform}message"):
            if message.get("terminate") == "yes" and (message.text or "").strip() in text:
                return Message(", line {line}", line=message.sourceline)
        return ""

    def _refusal(self, url: str) -> TransformError:
        asking = self._root.xpath("(//*[@*[contains(., $url)]])[1]", url=url)
        line = Message(", line {line}", line=asking[0].sourceline) if asking else ""
        return TransformError(
            Message(
                "{name}{line}: may not read {url!r}; a stylesheet can load only the built-in "
                "ones, such as {scheme}sheet.xsl",
                name=self._source.name,
                line=line,
                url=url,
                scheme=_SCHEME,
            )
        )
