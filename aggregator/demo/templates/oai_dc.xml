<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title>{{ m.worded(m.scene.english[0]) }}</dc:title>
  <dc:creator>{{ m.photographer }}</dc:creator>
  <dc:subject>{{ m.scene.english[1:] | join("; ") }}</dc:subject>
  <dc:description>An invented sample record from a traveller's album.</dc:description>
  <dc:date>{{ "circa %d0s" % (m.year // 10) if m.number % 3 == 0 and m.year > 1909 else m.year }}</dc:date>
  <dc:date>2010-03-08</dc:date>
  <dc:type>Photograph</dc:type>
  <dc:format>{{ "albumen print" if m.year < 1915 else "gelatin silver print" }}; 8 x 10 inches</dc:format>
  <dc:identifier>SUL-{{ m.number }}</dc:identifier>
  <dc:identifier>{{ site }}/objects/{{ m.number }}</dc:identifier>
  <dc:identifier>{{ m.picture(site, "sepia" if m.year < 1915 else "grey") }}</dc:identifier>
  <dc:coverage>{{ m.place }}</dc:coverage>
  <dc:rights>http://rightsstatements.org/vocab/InC-EDU/1.0/</dc:rights>
</oai_dc:dc>
