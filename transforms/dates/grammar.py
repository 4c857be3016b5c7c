"""An expression: dates joined into ranges and lists, with their qualifiers."""

import re
from itertools import pairwise

from transforms.dates.sharing import RANGE, share
from transforms.dates.spans import Bound, Span
from transforms.dates.terms import MODIFIERS, Term, UnreadableError, bounds, kinds, read_term
from transforms.dates.words import ACQUIRED, Token

_SEPARATORS = "-/,;&"
# Where two dates meet with no sign between: "post 1900 ante 1910", "1938 1943".
_SEAM = re.compile(
    r"(?<=[YD])(?=[~?]*[<>]+[~nM]*[YD]|~?Y|D)|(?<=[YD][<>])(?=[YD][<>])|(?<=[nr]C)(?=[nr]C)"
)
# Fillers, brackets, weeks, and the hyphens of "1950-tallet" and "1920er-Jahre".
_SILENT = re.compile(r"[_()\[\]]|w(?=n)|(?<=w)n|(?<=[Yn])-(?=T)|(?<=T)-(?=_+$)")

Chunk = list[Token]


def parse(tokens: list[Token]) -> Span | None:
    """The span that all of these tokens state together."""
    from_first = tokens[:1] == [Token("f")]  # "Foto fra 1932" is of that year, not from then on.
    written = kinds(tokens)
    silent = {match.start() for match in _SILENT.finditer(written)}
    tokens = _tidy([token for index, token in enumerate(tokens) if index not in silent])
    shape = kinds(tokens)
    if re.fullmatch(r"[?:,;/-]*U[U?:,;/-]*|\?+", shape):
        return Span(unknown=True)
    if not shape or "x" in shape or "!" in shape:
        return None
    try:
        terms, links = _terms(*_chunks(tokens))
        if shape.endswith("~") and links in (["-"], ["/"]) and ">" not in written:
            terms[0].marks += "~"  # "1900-1924 ca." says the same as "ca. 1900-1924".
        share(terms, links)
        span = _turn(terms) if "H" in shape else _span(terms, links)
    except UnreadableError:
        return None
    if from_first and len(terms) == 1 and not span.period:
        return span._replace(end=None)
    return span


def _tidy(tokens: list[Token]) -> list[Token]:
    """Apply corrections, and leave out asides and "undated" beside a date."""
    shape = kinds(tokens)
    if "I" in shape:
        return _tidy(tokens[shape.rindex("I") + 1 :])
    if closed := re.search(r"(?<=[YD])/?>(?=-~?[YD])", shape):  # "1925 post - 1935" has an end.
        return _tidy(tokens[: closed.start()] + tokens[closed.end() :])
    if labelled := re.search(r"(?<=[YDT])[,;][^,;B]*[YDT]B$", shape):  # "1932, 1975 (print)"
        return _tidy(tokens[: labelled.start()])
    if aside := re.search(r"[YDEKCT].*?(?=[,;&~?-]*B)", shape):
        tokens = tokens[: aside.end()] + [t for t in tokens[aside.end() :][:1] if t.kind in "~?"]
    if ACQUIRED in tokens:
        return []
    tokens = [token for token in tokens if token.kind != "B"]
    shape = kinds(tokens)
    if not re.search("[YDEKWnr]", shape):
        return tokens
    spare = {m.start(1) for m in re.finditer(r"(?<![-/:])(U)(?![-/])", shape)}
    tokens = [token for index, token in enumerate(tokens) if index not in spare]
    # "ca. 1910-12" and "winter 1904-05" are years, not ISO months.
    if match := re.fullmatch(r"([~S]+)D\??", kinds(tokens)):
        index = match.end(1)
        date = tokens[index]
        if not date.day and date.month > date.value % 100:
            tokens[index : index + 1] = (
                Token("Y", date.value),
                Token("-"),
                Token("n", date.month, 2),
            )
    return tokens


def _chunks(tokens: list[Token]) -> tuple[list[Chunk], list[str]]:
    seams = {match.start() for match in _SEAM.finditer(kinds(tokens))}
    chunks: list[Chunk] = [[]]
    links: list[str] = []
    for index, token in enumerate(tokens):
        if token.kind not in _SEPARATORS:
            if index in seams:
                links.append(" ")
                chunks.append([])
            chunks[-1].append(token)
        elif chunks[-1] or (not links and token.kind in RANGE):
            links.append(token.kind)
            chunks.append([])
        elif links and token.kind not in RANGE:
            if links[-1] in RANGE and kinds(tokens[index + 1 :]).strip(_SEPARATORS):
                links[-1] = token.kind  # "1950- og 1960-tallet"
        elif links:
            links[-1] = token.kind
    if links and not chunks[-1] and links[-1] not in RANGE:
        del chunks[-1], links[-1]
    return chunks, links


def _terms(chunks: list[Chunk], links: list[str]) -> tuple[list[Term], list[str]]:
    """Rejoin what a sign split inside one date: "Aug 27, 1962", "mid-1930s", "1899/ ante"."""
    for index in reversed(range(len(links))):
        month_named = any(token.kind == "M" for chunk in chunks[:index] for token in chunk)
        if index and links[index - 1 : index + 1] == ["/", "-"] and _only_marks(chunks[index]):
            continue  # The "post" of "1900/ post - 1910" looks back.
        if _belong_together(chunks[index], links[index], chunks[index + 1], month_named):
            chunks[index : index + 2] = [chunks[index] + chunks[index + 1]]
            del links[index]
    terms = [term for chunk in chunks if (term := read_term(chunk))]
    if len(terms) < len(chunks):
        raise UnreadableError
    return terms, links


def _only_marks(chunk: Chunk) -> bool:
    return all(token.kind in MODIFIERS for token in chunk)


def _belong_together(left: Chunk, link: str, right: Chunk, month_named: bool) -> bool:
    if not left or not right or link == " ":
        return False
    before, after = (kinds(chunk).strip(MODIFIERS) for chunk in (left, right))
    if not before or not after:
        return link != "-" or "?" not in (kinds(left), kinds(right))
    if link == "&" or (term := read_term(left + right)) is None:
        return False
    if term.shape == "nY":
        return month_named and link == ","
    if link in RANGE and term.unit in ("decade", "century"):
        # Only "mid-1930s", "19th-century" and "sec. XX/ inizio"; "19th-20th century" is a range.
        return before == "P" or after in ("C", "P", "nF", "PF")
    if link == "," and before == "n" and after[0] == "M":
        return False
    return link != ";" or term.unit in ("decade", "century")


def _span(terms: list[Term], links: list[str]) -> Span:
    opens_start, opens_end = _is_open(terms[0]), _is_open(terms[-1])
    if opens_end and links and (links[-1] not in RANGE or (terms[-1].shape == "U" and links[1:])):
        return _span(terms[:-1], links[:-1])
    if opens_start and links and links[0] not in RANGE:
        return _span(terms[1:], links[1:])
    links = links[opens_start : len(links) - opens_end]
    terms = terms[opens_start : len(terms) - opens_end]
    if not terms:
        raise UnreadableError
    spans = [_term_span(term) for term in terms]
    _check_order(terms, links, spans)
    start = min((start for start, _ in spans), key=lambda bound: bound.first)
    end = max((end for _, end in reversed(spans)), key=lambda bound: bound.last)
    if links == ["-"]:
        start, end = spans[0][0], spans[1][1]  # "19--]-1945" ends before its century does.
    if opens_start and len(terms) == 1 and terms[0].shape == "Y" and start.day[0] < 1600:
        raise UnreadableError  # -1500 is as likely a year BC.
    if "~" in terms[0].marks and links[:1] and links[0] in RANGE:
        end = end._replace(circa=True)
    first, last = terms[0].marks, terms[-1].marks
    opens_start |= "<" in first or ("<" in last and len(terms) > 1 and _covers_all(terms, "<"))
    opens_end |= ">" in last or (">" in first and not last and links[:1] in (["-"], ["/"]))
    if opens_start and opens_end:
        raise UnreadableError
    period = all(term.unit in ("decade", "century") for term in terms)
    return Span(None if opens_start else start, None if opens_end else end, period=period)


def _turn(terms: list[Term]) -> Span:
    """The turn of a year or century. "Turn of the 20th century" may be either end of it."""
    first, last = (bounds(term)[0][0] for term in (terms[0], terms[-1]))
    marks = "".join(term.marks for term in terms)
    if last - first == 100:
        first = last
    elif last - first > 1 or last < first or terms[-1].unit != "year":
        raise UnreadableError
    start, end = (Bound((year, 0, 0), first == last, "?" in marks) for year in (first, last))
    return Span(None if "<" in marks else start, None if ">" in marks else end)


def _covers_all(terms: list[Term], mark: str) -> bool:
    """In "1944/45 ante" it is about both years; in "1900 - før 1910" it ends a range."""
    return terms[-1].shape == "y" and mark in terms[-1].marks and ">" not in terms[0].marks


def _is_open(term: Term) -> bool:
    return term.shape in ("", "U", "Z") and term.part is None


def _term_span(term: Term) -> tuple[Bound, Bound]:
    circa, doubt = "~" in term.marks, "?" in term.marks
    first, last = bounds(term)
    return Bound(first, circa, doubt), Bound(last, circa, doubt)


def _check_order(terms: list[Term], links: list[str], spans: list[tuple[Bound, Bound]]) -> None:
    for index, ((start, _), (later, end)) in enumerate(pairwise(spans)):
        link, marks = links[index], terms[index].marks + terms[index + 1].marks
        ordered = link in RANGE or link == " " or (">" in marks and "<" in marks)
        if ordered and start.first > end.last:
            raise UnreadableError
        if link == " " and start.day != later.day and start.day[0] < 1800 and "<" not in marks:
            raise UnreadableError  # "1340 [1921]" is one year in two calendars.
        chained = index and link in RANGE and links[index - 1] == link
        if chained and terms[index + 1].shape == "y" and later.day[0] != start.day[0] + 1:
            raise UnreadableError  # 1905-13-45
