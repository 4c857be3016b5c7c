<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nkm a2200000 a 4500</leader>
    <controlfield tag="001">9001</controlfield>
    <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Exempel, Erik</subfield><subfield code="4">ill</subfield></datafield>
    <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Res med tåg (sample)</subfield></datafield>
    <datafield tag="260" ind1=" " ind2=" "><subfield code="c">1935</subfield></datafield>
  </record>
  <record>
    <leader>00000nkm a2200000 a 4500</leader>
    <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Affisch utan nummer (sample)</subfield></datafield>
  </record>
</collection>
