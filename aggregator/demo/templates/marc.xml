{% macro field(tag, indicators, subfields) -%}
<datafield tag="{{ tag }}" ind1="{{ indicators[0] }}" ind2="{{ indicators[1] }}">
  {%- for code, text in subfields.items() %}<subfield code="{{ code }}">{{ text }}</subfield>{% endfor -%}
</datafield>
{%- endmacro -%}
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nkm a2200000 a 4500</leader>
  <controlfield tag="001">{{ m.number }}</controlfield>
  <controlfield tag="007">kk co </controlfield>
  {{ field("245", "00", {"a": m.worded(m.scene.poster[0]), "h": "[Affisch]"}) }}
  {{ field("260", "  ", {"c": m.year if m.number % 4 else "[%d-?]" % (m.year // 10), "f": "(Provtryckeriet)"}) }}
  {{ field("300", "  ", {"a": "1 affisch :", "b": "litografi ;", "c": "100 x 70 cm"}) }}
  {{ field("500", "  ", {"a": "Bildaffisch"}) }}
  {% if m.number % 7 == 0 %}{{ field("500", "  ", {"a": "Illustratör okänd"}) }}{% endif %}
  {{ field("520", "  ", {"a": "Påhittad exempelpost."}) }}
  {{ field("650", " 7", {"a": m.scene.poster[1], "2": "sao"}) }}
  {{ field("651", " 4", {"a": m.place}) }}
  {% if m.number % 7 %}{{ field("700", "1 ", {"a": m.illustrator, "4": "ill"}) }}{% endif %}
  {{ field("710", "2 ", {"a": "Exempelföreningen för resor"}) }}
  {{ field("852", "  ", {"b": "Affischsamlingen", "h": "Låda %d" % (m.number % 9)}) }}
  {{ field("856", "41", {"u": m.picture(site, "poster")}) }}
</record>
