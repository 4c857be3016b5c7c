<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid>{{ code }}</eadid>
    <filedesc><titlestmt><titleproper>{{ title }}</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>{{ code }}</unitid>
      <unittitle>{{ title }}</unittitle>
      <unitdate>{{ years.start }}-{{ years.stop - 1 }}</unitdate>
      <origination><persname role="fotograf">{{ photographer }}</persname></origination>
      <physloc>Magasin 2, reol 14</physloc>
    </did>
    <scopecontent><p>Et oppdiktet eksempelarkiv. Bildene arver fotograf og emneord herfra.</p></scopecontent>
    <userestrict><p>https://creativecommons.org/licenses/by-nc/4.0/</p></userestrict>
    <controlaccess><subject>{{ subject }}</subject></controlaccess>
    <dsc>
      {% for name, scene in series.items() -%}
      {% set number = code ~ "/" ~ loop.index -%}
      {% set first = seed + 20 * loop.index -%}
      <c id="s{{ loop.index }}" level="series"{% if scene == "portrait" and closed %} audience="internal"{% endif %}>
        <did><unitid>{{ number }}</unitid><unittitle>{{ name }}</unittitle></did>
        <controlaccess>{% for each in motif(first, scene).scene.subjects %}<subject>{{ each }}</subject>{% endfor %}</controlaccess>
        {% for n in range(first, first + 12) -%}
        {% set m = motif(n, scene, years) -%}
        <c id="p{{ n }}" level="item">
          <did>
            <unitid>{{ number }}/{{ "%03d" % loop.index }}</unitid>
            <unittitle>{{ m.title }}</unittitle>
            {% if n % 5 %}<unitdate>{{ m.year }}</unitdate>{% endif %}
            <physdesc><genreform>glassplatenegativ</genreform><dimensions>13 x 18 cm</dimensions></physdesc>
            {% if n % 12 %}<dao xlink:type="simple" xlink:href="{{ m.picture(site, 'sepia' if closed else 'grey') }}"/>{% endif %}
          </did>
          <controlaccess><geogname>{{ m.place }}</geogname></controlaccess>
        </c>
        {% endfor -%}
      </c>
      {% endfor -%}
    </dsc>
  </archdesc>
</ead>
