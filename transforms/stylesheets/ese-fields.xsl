<?xml version="1.0" encoding="UTF-8"?>
<!-- The fields that ESE and EDM share, named as museum_ese.py names them. A value that was a
     link to an entity has the entity's label as its text and its facts as attributes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template name="fields">
    <institution><xsl:value-of select="eu.dataProvider | abm.contentProvider[not(../eu.dataProvider)][. != ../eu.provider or not(../eu.provider)]"/></institution>
    <xsl:apply-templates select="*[normalize-space() or @uri or @url or @class]"/>
    <xsl:for-each select="dc.created | dc.temporal">
      <xsl:sort select="not(self::dc.created)"/>
      <xsl:apply-templates select="self::*[not(. = ../abm.digitised)]" mode="date"/>
    </xsl:for-each>
    <xsl:apply-templates select="dc.date | dc.issued | eu.year[not(../dc.date)]" mode="date"/>
    <xsl:for-each select="eu.isShownBy[1]">
      <rights uri="{@licence}"><xsl:value-of select="@credit"/></rights>
    </xsl:for-each>
    <xsl:for-each select="eu.rights[not(../eu.isShownBy[1]/@licence)] | dc.rights | dc.license | dc.accessRights">
      <rights uri="{@uri}"><xsl:value-of select="."/></rights>
    </xsl:for-each>
    <xsl:for-each select="dc.type | abm.type | eu.hasType | eu.type">
      <xsl:sort select="boolean(self::eu.type)"/>
      <work_type packed="true"><xsl:value-of select="."/></work_type>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="dc.identifier"><link><xsl:value-of select="text() | @uri[not(../text())]"/></link></xsl:template>
  <xsl:template match="eu.uri | eu.pid | other.sameAs">
    <other_identifier><xsl:value-of select="text() | @uri"/></other_identifier>
  </xsl:template>

  <xsl:template match="dc.title"><title language="{@xml:lang}"><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="dc.alternative">
    <title type="alternative" language="{@xml:lang}"><xsl:value-of select="."/></title>
  </xsl:template>

  <!-- The address is what finds a whole that is described elsewhere; the label is what to show. -->
  <xsl:template match="dc.isPartOf"><part_of><xsl:value-of select="text() | @uri[not(../text())]"/></part_of></xsl:template>
  <xsl:template match="dc.hasPart"><has_part><xsl:value-of select="@uri | text()"/></has_part></xsl:template>

  <xsl:template match="dc.creator"><agent default_role="creator"><xsl:call-template name="agent"/></agent></xsl:template>
  <xsl:template match="dc.contributor"><agent default_role="other"><xsl:call-template name="agent"/></agent></xsl:template>
  <xsl:template match="dc.publisher"><agent default_role="publisher"><xsl:call-template name="agent"/></agent></xsl:template>
  <xsl:template name="agent">
    <xsl:attribute name="packed">true</xsl:attribute>
    <xsl:copy-of select="@uri | @born | @died"/>
    <xsl:if test="@class = 'Organization'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
    <xsl:if test="not(@born or @died) and @begin">
      <xsl:attribute name="dates"><xsl:value-of select="concat(substring(@begin, 1, 4), '-', substring(@end, 1, 4))"/></xsl:attribute>
    </xsl:if>
    <xsl:value-of select="."/>
  </xsl:template>

  <xsl:template match="dc.description | dc.abstract"><description><xsl:value-of select="."/></description></xsl:template>

  <xsl:template match="*[@class = 'Agent' or @class = 'Organization'][self::dc.subject or self::eu.hasMet] | abm.aboutPerson" priority="1">
    <depicted role="depicted"><xsl:call-template name="agent"/></depicted>
  </xsl:template>

  <xsl:template match="dc.subject | eu.hasMet">
    <subject uri="{@uri}" language="{@xml:lang}">
      <xsl:if test="not(@uri)"><xsl:attribute name="packed">true</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </subject>
  </xsl:template>

  <xsl:template match="*" mode="date">
    <xsl:variable name="element">
      <xsl:if test="self::dc.created or self::dc.temporal">motif_</xsl:if>
      <xsl:text>date</xsl:text>
    </xsl:variable>
    <xsl:element name="{$element}">
      <xsl:if test="@begin and @end"><xsl:attribute name="normal"><xsl:value-of select="concat(@begin, '/', @end)"/></xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
      <xsl:if test="@begin and @end and not(normalize-space())"><xsl:value-of select="concat(@begin, '/', @end)"/></xsl:if>
    </xsl:element>
  </xsl:template>

  <xsl:template match="dc.spatial | *[@class = 'Place'][self::dc.subject or self::dc.coverage or self::eu.hasMet]" priority="1">
    <place>
      <xsl:copy-of select="@uri | @latitude | @longitude"/>
      <xsl:if test="not(@uri)"><xsl:attribute name="packed">true</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </place>
  </xsl:template>
  <xsl:template match="dc.coverage"><coverage packed="true"><xsl:value-of select="."/></coverage></xsl:template>

  <xsl:template match="dc.provenance | dc.source | dc.references | dc.isReferencedBy | dc.bibliographicCitation | dc.tableOfContents | eu.unstored | translation">
    <note><xsl:value-of select="text() | @uri[not(../text())]"/></note>
  </xsl:template>

  <xsl:template match="dc.format | dc.medium | dc.extent"><material packed="true"><xsl:value-of select="."/></material></xsl:template>
  <xsl:template match="eu.currentLocation"><copy><location><xsl:value-of select="."/></location></copy></xsl:template>

  <xsl:template match="dc.rightsHolder"><rights holder="{.}"/></xsl:template>
  <xsl:template match="dc.modified | abm.digitised"><cataloguing date="{.}"/></xsl:template>

  <!-- isShownBy is the object itself, which may be a film, a sound or a page. -->
  <xsl:template match="eu.isShownBy | eu.hasView">
    <xsl:variable name="url" select="normalize-space(@uri | text())"/>
    <xsl:variable name="name" select="translate($url, 'EFGIJNPT', 'efgijnpt')"/>
    <xsl:variable name="by-name" select="contains($name, '.jp') or contains($name, '.png') or contains($name, '.tif') or contains($name, '.gif')"/>
    <xsl:variable name="by-type" select="(not(../eu.type) or ../eu.type[translate(normalize-space(), 'image', 'IMAGE') = 'IMAGE']) and not(contains($name, '.htm') or contains($name, '.pdf'))"/>
    <xsl:choose>
      <xsl:when test="starts-with(@format, 'image/') or (not(string(@format)) and ($by-name or $by-type))">
        <image kind="full"><xsl:value-of select="$url"/></image>
        <image kind="iiif"><xsl:value-of select="@iiif"/></image>
        <image kind="iiif"><xsl:value-of select="@manifest[contains(., 'iiif') or contains(., 'manifest')]"/></image>
      </xsl:when>
      <xsl:when test="not(../eu.isShownAt)"><landing_page><xsl:value-of select="$url"/></landing_page></xsl:when>
      <xsl:otherwise><related_work relation="related" uri="{$url}"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
  <xsl:template match="eu.object | eu.preview">
    <xsl:variable name="url" select="normalize-space(@uri | text())"/>
    <xsl:if test="not(../eu.isShownBy[normalize-space(@uri | text()) = $url]) or ../eu.type[normalize-space() != 'IMAGE']">
      <image kind="thumbnail"><xsl:value-of select="$url"/></image>
    </xsl:if>
  </xsl:template>

  <xsl:template match="eu.isShownAt | eu.landingPage"><landing_page><xsl:value-of select="@uri | text()"/></landing_page></xsl:template>
  <xsl:template match="dc.language"><language><xsl:value-of select="."/></language></xsl:template>

  <xsl:template match="dc.relation | eu.isRelatedTo | eu.isSimilarTo | dc.hasVersion | dc.isVersionOf | dc.hasFormat | eu.isNextInSequence | eu.incorporates">
    <related_work relation="related" uri="{@uri}"><xsl:value-of select="."/></related_work>
  </xsl:template>
  <xsl:template match="eu.isRepresentationOf">
    <related_work relation="depicts" uri="{@uri}"><xsl:value-of select="."/></related_work>
  </xsl:template>
  <xsl:template match="eu.isDerivativeOf | dc.isFormatOf">
    <related_work relation="reproduces" uri="{@uri}"><xsl:value-of select="."/></related_work>
  </xsl:template>

  <!-- Read above, or about the delivery rather than the picture. -->
  <xsl:template match="dc.created | dc.temporal | dc.date | dc.issued | eu.year | eu.rights | dc.rights | dc.license
                       | dc.accessRights | dc.type | abm.type | eu.type | eu.hasType | eu.dataProvider | eu.provider
                       | abm.contentProvider | eu.intermediateProvider | eu.country | eu.language | eu.hasObject
                       | eu.ugc | eu.UGC | eu.collectionName | eu.collectionTitle | eu.datasetName | eu.completeness"/>

  <!-- A link to an entity that the record does not describe gives no words to show or search. -->
  <xsl:template match="*[@uri][not(normalize-space())][self::dc.creator or self::dc.contributor or self::dc.publisher or self::dc.subject or self::dc.format or self::dc.medium or self::dc.spatial[not(@latitude)]]" priority="2">
    <unmapped name="{translate(name(), '.', ':')} (a link without a label)"><xsl:value-of select="@uri"/></unmapped>
  </xsl:template>

  <xsl:template match="*">
    <unmapped name="{substring-after(name(), '.')}"><xsl:value-of select="concat(., @uri)"/></unmapped>
  </xsl:template>
</xsl:stylesheet>
