"""Refusals in text that is not made for restrictions: a caption, note, notice, keyword or name.

Such text closes a record only where it gives an order about it, as "Skal ikke publiseres" does, or
where a clause is a mark and nothing else, as "(sperret)" is. A story, a quotation and a term of
reuse close nothing. What may be either is unclear, so that someone is asked.
"""

import re
from collections.abc import Iterator
from functools import cache

from transforms.access.release_dates import YEAR, has_year_to_come
from transforms.access.sentences import (
    SENTENCE_END,
    Sense,
    closes,
    is_lifted,
    is_on_terms,
    is_only,
    refuses,
    unrestricted_as_open,
    waits_for_a_year,
)
from transforms.access.words import any_of, glancing_for, has, is_one_of, pattern, without
from transforms.vocabulary.folding import fold

_MARKS = ("in_house", "secret", "limited", "everyday")
_VERBS = ("publish", "show", "public", "passing_on")
_OF_A_RECORD = ("concerned", "sensitive", "publication", "outlets", "publish")
_CLAUSE_END = re.compile(r"[,:()\[\]!*]|\s[-–—/]+\s|\.\s+(?=\D{12})")
# "Portrett av Kari SPERRET", "SPERRET Portrett av Kari".
_SHOUT = re.compile(r"^[A-ZÀ-Þ ]{7,30}(?= [A-ZÀ-Þ][a-zà-ÿ])|(?<=[a-zà-ÿ\d] )[A-ZÀ-Þ ]{7,30}$")
# In quotation marks, or from a colon to the end of its clause.
_QUOTATION = re.compile(
    r"""(?::\s*)?(?:["“„«»”][^"“”«»]{1,2000}["“”«»]|(?<!\w)['‘].{1,300}?['’](?!\w))|:[^.,;\n]+"""
)
_LONGEST_LEAD = 120
_LONGEST_REFUSAL = 25  # Words. A longer sentence in a copyright notice is legal boilerplate.
_FIRST_RECENT_YEAR = "2001"

_TELLING = (*_MARKS, "ban", "publication", "embargo", "blocking")
_has_mark = glancing_for(*_TELLING)
_has_mark_or_negation = glancing_for(*_TELLING, "negations", "no")
_has_verb = glancing_for(*_VERBS, "published")
_may_quote = glancing_for("quoting")
_may_reserve = glancing_for("reserving")


def may_close(text: str) -> bool:
    """A quick test that spares nearly all text a closer reading."""
    if _has_mark_or_negation(text) and (_has_mark(text) or _has_verb(text)):
        return True
    return "20" in text and has_year_to_come(text)


def telling_sentences(text: str, is_remark: bool) -> Iterator[tuple[str, Sense]]:
    """The sentences that close a record or may do so.

    `is_remark`: the text is a note about the record, and not a title or a caption.
    """
    sentences = [each.strip() for each in SENTENCE_END.split(_without_quotations(text))]
    for sentence in filter(may_close, sentences):
        if sense := in_sentence(sentence, is_remark, alone=len(sentences) == 1):
            yield sentence, sense


def _without_quotations(text: str) -> str:
    """Without what it quotes of a stamp, an inscription or a sign."""

    def unless_quoted(found: re.Match[str]) -> str:
        lead = SENTENCE_END.split(text[max(found.start() - _LONGEST_LEAD, 0) : found.start()])[-1]
        quoted = has(fold(lead), "quoting") and not has(fold(found[0]), "concerned")
        return "" if quoted else found[0]

    return _QUOTATION.sub(unless_quoted, text) if _may_quote(text) else text


def limits_use(note: str) -> bool:
    """Whether a private note gives a term of reuse, which the public cannot read."""
    return _may_reserve(note) and has(fold(note), "reserving")


def in_label(name: str) -> Sense:
    """In a folded keyword, or in the name of a folder, file or worksheet."""
    if is_only(name, "closing_names"):
        return Sense.CLOSED
    if has(name, "conditional", "reuse") and not has(name, "concerned", "lacking"):
        return Sense.NOTHING
    if is_only(name, "closed", "limited", "no_picture"):
        return Sense.DOUBTFUL if is_only(name, "motifs") else Sense.CLOSED
    if sense := in_sentence(name, is_remark=True, alone=True):
        return sense
    if refuses(name, "publish", "show"):
        return Sense.CLOSED
    closing = has(name, "secret", "negations") and closes(name) and not is_lifted(name)
    return Sense.DOUBTFUL if closing else Sense.NOTHING


def in_notice(notice: str) -> Sense:
    """In a copyright notice, which tells no stories: any outright refusal closes."""
    folded = fold(notice)
    has_terms = has(folded, "permission") and not has(folded, "lacking")
    return max(_in_sentence_of_notice(each, has_terms) for each in SENTENCE_END.split(notice))


def _in_sentence_of_notice(written: str, has_terms: bool) -> Sense:
    sentence = fold(written)
    if sentence.count(" ") >= _LONGEST_REFUSAL or has(sentence, "hedges", "some"):
        return Sense.NOTHING
    opened = unrestricted_as_open(sentence)
    if is_lifted(sentence) or _is_denied(sentence):
        return Sense.NOTHING
    marked = any(pattern("secret").match(each) for each in (sentence, without(sentence, "filler")))
    in_house = has(sentence, "in_house") and not has(sentence, "reuse", "physical", "negations")
    if marked or in_house or waits_for_a_year(sentence) or _only_refuses(sentence, "public"):
        return Sense.CLOSED
    wanting = has(_without_licensors_consent(sentence), "lacking", "sensitive")
    on_terms = is_on_terms(sentence) and not wanting
    if not (has_terms or has(sentence, "reuse")):
        if not on_terms and refuses(opened, "publish", "show", outright=True):
            return Sense.CLOSED
        if as_in_any_text := in_sentence(written, is_remark=False):
            return as_in_any_text
    blocked = pattern("blocking").match(without(opened, "terms_of_use"))
    return Sense.NO_PICTURE if blocked or has(sentence, "embargo") else Sense.NOTHING


def _is_denied(sentence: str) -> bool:
    """ "Sperret: nei"."""
    mark, _, answer = sentence.rpartition(" ")
    return is_one_of(mark, "secret") and is_one_of(answer, "no")


def in_sentence(sentence: str, is_remark: bool, alone: bool = False) -> Sense:
    """`alone`: it is all that its field says."""
    whole = fold(sentence)
    if is_remark and alone and is_one_of(whole, "secret", "in_house"):
        return Sense.CLOSED
    if not _may_quote(sentence):
        sentence = _SHOUT.sub(r"(\g<0>)", sentence)
    senses = [Sense.NOTHING]
    for clause in filter(may_close, set(_clauses(sentence))):
        senses.append(Sense.CLOSED if _is_to_be_released(clause) else _of_mark(clause, is_remark))
        if refusal := _of_refusal(clause):
            senses.append(_unless_on_terms(refusal, clause, whole))
    return Sense.NOTHING if any(senses) and is_lifted(whole) else max(senses)


def _unless_on_terms(refusal: Sense, clause: str, sentence: str) -> Sense:
    """A refusal may be a term of reuse, unless someone's consent is wanting."""
    if has(_without_licensors_consent(sentence), "concerned", "lacking", "sensitive", "awaiting"):
        return refusal
    if has(sentence, "permission", "purposes") or is_on_terms(clause):
        return Sense.NOTHING
    return min(refusal, Sense.DOUBTFUL) if has(sentence, "reuse") else refusal


def _without_licensors_consent(sentence: str) -> str:
    """ "The written consent of the library" is a permission to reuse, and protects no person."""
    return without(sentence, "consent") if has(sentence, "licensing") else sentence


def _clauses(sentence: str) -> list[str]:
    """Folded. An answer stays with its label: "Sperret: nei", "Frigis: 2060"."""
    clauses: list[str] = []
    for clause in filter(None, map(fold, _CLAUSE_END.split(sentence))):
        dates_it = clauses and has_year_to_come(clause) and is_one_of(clauses[-1], "to_be_released")
        if dates_it or (clauses and is_one_of(clause, "yes", "no")):
            clauses[-1] += f" {clause}"
        else:
            clauses.append(clause)
    return clauses


def _start(clause: str, *lists: str) -> int:
    """Where the first word of these lists begins, or else the clause's end."""
    found = pattern(*lists).search(clause)
    return found.start() if found else len(clause)


def _says_nothing(words: str) -> bool:
    return not re.sub(r"[\d ]", "", without(words, "calling", "until", "filler", "yes"))


def _is_to_be_released(clause: str) -> bool:
    """ "Ikke tilgjengelig før 2060", "Kan publiseres fra 2060"."""
    if not waits_for_a_year(clause):
        return False
    telling = ("negations", "to_be_released", "to_be_open", "publish", "published", "show")
    subject = clause[: _start(clause, *telling, *_MARKS, "closed")]
    return _says_nothing(without(subject, "allowing", "ordering", "linking", "future"))


def _of_mark(clause: str, is_remark: bool) -> Sense:
    """ "Konfidensielt", "Klausulert til 2060", "Sperret av giver", "Vik Library staff use only"."""
    clause = unrestricted_as_open(clause) if _has_mark(clause) else ""
    if not (mark := pattern(*_MARKS, "embargo").search(clause)):
        return Sense.NOTHING
    before, after = clause[: mark.start()], clause[mark.end() :]
    if is_remark and has(clause, "in_house") and not has(clause, "physical", "reuse", "negations"):
        return Sense.CLOSED if _says_nothing(before) or not after else Sense.DOUBTFUL
    if has(clause, "copyright", "physical") or not _says_nothing(before):
        return Sense.NOTHING
    if has(clause, "until") and has_year_to_come(clause):
        return Sense.CLOSED
    everyday = is_one_of(mark[0], "everyday")
    if after and is_one_of(after.split()[0], "grounds") and (is_remark or not everyday):
        of_a_place = everyday or is_one_of(mark[0], "barring", "limited")
        if not of_a_place or has(after, *_OF_A_RECORD):
            return Sense.CLOSED
    # "Klausulert i 60 år". "Closed for 75 years" may also be said of a shop.
    if (is_remark or not everyday) and (term := re.search(rf"\d {any_of('years')}", after)):
        if not everyday and term.end() == len(after):
            return Sense.CLOSED
        if _says_nothing(after[: term.start()]):
            return Sense.DOUBTFUL
    if everyday or not _says_nothing(without(after, *_MARKS)):
        return Sense.NOTHING
    if is_one_of(mark[0], "limited", "embargo"):  # It does not say what is forbidden.
        return Sense.DOUBTFUL if is_remark and not has(clause, "reserving") else Sense.NOTHING
    return Sense.CLOSED


@cache
def _denial() -> re.Pattern[str]:
    return re.compile(rf"{any_of('negations')}(?: \w+){{0,5}} {any_of('publish', 'published')}")


def _is_order(clause: str) -> bool:
    return refuses(clause, "publish", outright=True) and has(clause, "ordering", "allowing")


def _of_refusal(clause: str) -> Sense:
    """ "Skal ikke publiseres", "Ikke på nett", "Familien ønsker ikke at det publiseres"."""
    if not (refuses(clause, *_VERBS, outright=True) or _denial().search(clause)):
        return Sense.NOTHING
    concerned = has(clause, "concerned", "sensitive")
    told_of = has(clause, "past") and not has(clause, "ordering")
    if not concerned and (told_of or _ended_long_ago(clause)):
        return Sense.NOTHING
    subject = clause[: _start(clause, "negations", "ban")]
    if has(subject, "papers") and not has(subject, "pictures"):
        return Sense.NOTHING
    if _is_order(clause):
        return Sense.NO_PICTURE if has(subject, "some") and not concerned else Sense.CLOSED
    if _only_refuses(clause, "publish", "show", "public"):
        return Sense.CLOSED
    if has(clause, "ordering") and refuses(clause, "show", outright=True):
        return Sense.CLOSED if concerned or has(clause, "outlets", "public") else Sense.NOTHING
    if has(clause, "ordering", "wishing") and _denial().search(clause):
        return Sense.DOUBTFUL
    if concerned and refuses(clause, "publish", "show", outright=True):
        return Sense.DOUBTFUL
    unsure = has(clause, "ordering", "allowing") and _only_refuses(clause, "passing_on")
    return Sense.DOUBTFUL if unsure else Sense.NOTHING


def _ended_long_ago(clause: str) -> bool:
    """ "Not for publication before 10 May 1944" has. "… according to a deed of 1995" has not."""
    limit = without(
        clause[_start(clause, *_VERBS, "published") :], *_VERBS, "published", "negations"
    )
    years = YEAR.findall(limit)
    return bool(pattern("until").match(limit) and years) and max(years) < _FIRST_RECENT_YEAR


def _only_refuses(clause: str, *verbs: str) -> bool:
    """Whether it refuses one of these, and says nothing else."""
    if not refuses(clause, *verbs, outright=True) or has(clause, "everyday"):
        return False
    if is_one_of(clause.split()[0], "show") and not is_one_of(clause.split()[-1], "no"):
        return False  # "Vises ikke" is said of what is out of sight.
    stock = ("publication", "forbidden", "negations", "no", "linking", "ordering")
    return _says_nothing(without(clause, "ban", *verbs, *stock, "allowing"))
