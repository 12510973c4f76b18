"""Claims as JUnit XML, which CI systems display."""

import re
from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

from ...claims import Claim

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_TAGS = {"refuted": "failure", "unknown": "error"}


def _legal(text: str) -> str:
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], text)


def junit_xml(claims: Sequence[Claim], seconds: Mapping[str, float]) -> str:
    """A test case for each claim. Undecided is an error, so that it cannot pass for green."""
    verdicts: list[str] = [claim.verdict for claim in claims]
    counts = {f"{tag}s": str(verdicts.count(verdict)) for verdict, tag in _TAGS.items()}
    counts["tests"] = str(len(claims))
    counts["time"] = f"{sum(seconds.get(claim.id, 0.0) for claim in claims):.3f}"
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="setcover-lca conform")
    for claim in claims:
        test = ElementTree.SubElement(suite, "testcase", classname="conformance", name=claim.id)
        test.set("time", f"{seconds.get(claim.id, 0.0):.3f}")
        text = _legal("\n".join([claim.statement, claim.evidence, *claim.details]))
        if claim.verdict in _TAGS:
            child = ElementTree.SubElement(
                test, _TAGS[claim.verdict], message=_legal(claim.evidence)
            )
        else:
            child = ElementTree.SubElement(test, "system-out")
        child.text = text
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
