<?xml version="1.0" encoding="UTF-8"?>
<!-- What ESE and EDM add to Dublin Core. ese/__init__.py has put each field in one namespace.
     A link to an entity has the entity's label as its text and its facts as attributes. -->
<xsl:stylesheet version="1.0" xmlns="urn:lysbord:foto:1"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:dcterms="http://purl.org/dc/terms/"
    xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    exclude-result-prefixes="dcterms edm rdf">
  <xsl:import href="dublin-core.xsl"/>

  <xsl:template match="@born | @died | @latitude | @longitude" mode="qualifier"><xsl:copy/></xsl:template>
  <xsl:template match="@class[. = 'Organization']" mode="qualifier">
    <xsl:attribute name="kind">organisation</xsl:attribute>
  </xsl:template>

  <xsl:template match="edm:uri | edm:pid | *[local-name() = 'sameAs']">
    <other_identifier><xsl:value-of select="text() | @rdf:resource"/></other_identifier>
  </xsl:template>

  <xsl:template match="dcterms:isPartOf"><part_of><xsl:value-of select="text() | @rdf:resource[not(../text())]"/></part_of></xsl:template>
  <xsl:template match="dcterms:hasPart"><has_part><xsl:value-of select="@rdf:resource | text()"/></has_part></xsl:template>

  <xsl:template match="edm:hasMet">
    <subject><xsl:apply-templates select="@*" mode="qualifier"/><xsl:value-of select="."/></subject>
  </xsl:template>
  <xsl:template match="dcterms:subject[@class = 'Agent' or @class = 'Organization'] | edm:hasMet[@class = 'Agent']">
    <depicted role="depicted"><xsl:apply-templates select="@*" mode="qualifier"/><xsl:value-of select="."/></depicted>
  </xsl:template>

  <!-- A time span's label ("Edwardian") is kept, and its bounds read where the label cannot be. -->
  <xsl:template match="dcterms:*[@class = 'TimeSpan'][@begin or @end][not(self::dcterms:subject)]">
    <xsl:variable name="span" select="concat(@begin, substring('..', 1, 2 * not(@begin)), '/', @end, substring('..', 1, 2 * not(@end)))"/>
    <date normal="{$span}">
      <xsl:if test="self::dcterms:created or self::dcterms:issued"><xsl:attribute name="kind"><xsl:value-of select="local-name()"/></xsl:attribute></xsl:if>
      <xsl:if test="self::dcterms:temporal or self::dcterms:coverage"><xsl:attribute name="kind">period</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
      <xsl:if test="not(normalize-space())"><xsl:value-of select="$span"/></xsl:if>
    </date>
  </xsl:template>
  <xsl:template match="edm:year[not(../dcterms:date[normalize-space()] or ../dcterms:created[normalize-space()])]"><date><xsl:value-of select="."/></date></xsl:template>

  <xsl:template match="*[@class = 'Place'][self::dcterms:subject or self::dcterms:coverage or self::edm:hasMet]" priority="1">
    <place><xsl:apply-templates select="@*" mode="qualifier"/><xsl:value-of select="."/></place>
  </xsl:template>

  <xsl:template match="edm:unstored | translation"><note><xsl:value-of select="."/></note></xsl:template>

  <!-- A file's own statement overrides the record's. -->
  <xsl:template match="edm:rights[../edm:isShownBy[1]/@licence]"/>

  <!-- Beside a standard statement, dc:rights names the holder and restricts no further. -->
  <xsl:template match="dcterms:rights[not(@rdf:resource or contains(., '://') or contains(., 'CC BY') or contains(., 'CC-BY'))]">
    <rights may_be_holder="true"><xsl:call-template name="licence"/><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template name="licence">
    <xsl:variable name="own" select="@licence | ../edm:isShownBy[1][not(current()/@licence)]/@licence"/>
    <xsl:variable name="statement" select="../edm:rights[not($own)]"/>
    <xsl:attribute name="uri">
      <xsl:value-of select="$own | $statement/@rdf:resource | $statement[not(@rdf:resource)][contains(., '://')]"/>
    </xsl:attribute>
  </xsl:template>

  <xsl:template match="dcterms:source[. = ../edm:dataProvider]"/>

  <!-- isShownBy is the object itself, which may be a film, a sound or a page. -->
  <xsl:template match="edm:isShownBy | edm:hasView">
    <xsl:variable name="url" select="normalize-space(@rdf:resource | text())"/>
    <xsl:variable name="name" select="translate($url, 'DFGHIJMNPT', 'dfghijmnpt')"/>
    <xsl:variable name="by-name" select="contains($name, '.jpg') or contains($name, '.jpeg') or contains($name, '.png') or contains($name, '.tif') or contains($name, '.gif')"/>
    <xsl:variable name="by-type" select="
      (not(../edm:type) or ../edm:type[translate(normalize-space(), 'image', 'IMAGE') = 'IMAGE'])
      and not(contains($name, '.htm') or contains($name, '.pdf'))"/>
    <xsl:variable name="partial" select="self::edm:hasView and ../edm:isShownBy[not(@licence)] and not(../edm:rights)"/>
    <xsl:if test="@licence or @credit"><rights partial="{$partial}"><xsl:call-template name="licence"/><xsl:value-of select="@credit"/></rights></xsl:if>
    <xsl:choose>
      <xsl:when test="starts-with(@format, 'image/') or (not(@format) and ($by-name or $by-type))">
        <image kind="full"><xsl:value-of select="$url"/></image>
        <xsl:for-each select="@creator[not(. = ../../dcterms:creator or . = ../../edm:dataProvider)]">
          <agent role="photographer">
            <xsl:if test="../../@picture"><xsl:attribute name="role">repro_photographer</xsl:attribute></xsl:if>
            <xsl:value-of select="."/>
          </agent>
        </xsl:for-each>
        <xsl:for-each select="@iiif"><image kind="iiif"><xsl:value-of select="."/></image></xsl:for-each>
      </xsl:when>
      <xsl:when test="not(../edm:isShownAt)"><landing_page><xsl:value-of select="$url"/></landing_page></xsl:when>
      <xsl:when test="$url != normalize-space(../edm:isShownAt/@rdf:resource | ../edm:isShownAt/text())">
        <related_work relation="related" uri="{$url}"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
  <xsl:template match="edm:object">
    <xsl:variable name="url" select="normalize-space(@rdf:resource | text())"/>
    <xsl:if test="not(../edm:isShownBy[normalize-space(@rdf:resource | text()) = $url]) or ../edm:type[normalize-space() != 'IMAGE']">
      <image kind="thumbnail"><xsl:value-of select="$url"/></image>
    </xsl:if>
  </xsl:template>

  <xsl:template match="edm:landingPage"><landing_page><xsl:value-of select="@rdf:resource | text()"/></landing_page></xsl:template>

  <xsl:template match="edm:isRelatedTo | edm:isSimilarTo | edm:isNextInSequence | edm:isSuccessorOf | edm:incorporates">
    <related_work relation="related" uri="{@rdf:resource}"><xsl:value-of select="."/></related_work>
  </xsl:template>
  <xsl:template match="edm:isRepresentationOf">
    <related_work relation="depicts" uri="{@rdf:resource}"><xsl:value-of select="."/></related_work>
  </xsl:template>
  <xsl:template match="edm:isDerivativeOf">
    <related_work relation="reproduces" uri="{@rdf:resource}"><xsl:value-of select="."/></related_work>
  </xsl:template>

  <!-- About the delivery, not the picture -->
  <xsl:template match="edm:year | edm:country | edm:language | edm:hasObject | edm:ugc | edm:UGC
                       | edm:collectionName | edm:collectionTitle | edm:datasetName | edm:completeness"/>
</xsl:stylesheet>
