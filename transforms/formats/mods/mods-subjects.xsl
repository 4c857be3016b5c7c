<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS: subjects, classifications and places. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:template match="subject">
    <xsl:variable name="topics" select="(topic[@kind != 'empty'] | temporal | occupation | genre)[normalize-space()]"/>
    <!-- "Relations" means nothing without the place that it divides. -->
    <xsl:variable name="terms" select="$topics | *[1]/self::geographic[../@authority and $topics and not(../name or ../titleInfo)]"/>
    <xsl:choose>
      <!-- The parts of a heading from a thesaurus belong together. -->
      <xsl:when test="@authority and count($terms) > 1 and not(name or titleInfo)">
        <subject scheme="{@authority}" uri="{@valueURI[not(../geographic or ../hierarchicalGeographic)]}">
          <xsl:for-each select="$terms">
            <xsl:if test="position() > 1"> -- </xsl:if>
            <xsl:value-of select="normalize-space()"/>
          </xsl:for-each>
        </subject>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates select="$terms | self::*[not(*)][normalize-space()]" mode="subject"/></xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates select="name | titleInfo" mode="subject"/>
    <xsl:apply-templates select="geographic | hierarchicalGeographic | cartographics/coordinates" mode="place"/>
  </xsl:template>

  <xsl:template match="genre">
    <xsl:choose>
      <xsl:when test="@kind = 'private'"><admin_note><xsl:value-of select="."/></admin_note></xsl:when>
      <xsl:when test="contains('|text|image|still image|', concat('|', translate(., 'ITS', 'its'), '|'))"/>
      <xsl:otherwise><xsl:call-template name="subject"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="subject" match="*" mode="subject">
    <subject scheme="{ancestor-or-self::*[@authority][1]/@authority}" language="{@lang}">
      <xsl:call-template name="authority"/>
      <xsl:apply-templates select="." mode="text"/>
    </subject>
  </xsl:template>

  <!-- A person who is the subject of a picture is taken to be in it. -->
  <xsl:template match="name" mode="subject">
    <xsl:variable name="is-person" select="@type = 'personal' or namePart/@type = 'family' or namePart/@type = 'date'"/>
    <xsl:choose>
      <xsl:when test="role/roleTerm[. = 'dpc' or . = 'depicted' or . = 'Depicted']
                      or ($is-person and not(../titleInfo) and ../../*[self::typeOfResource or self::genre]/@kind = 'picture')">
        <depicted role="depicted"><xsl:apply-templates select="." mode="agent"/></depicted>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="subject"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="authority">
    <xsl:attribute name="uri">
      <xsl:value-of select="(@valueURI | parent::subject[count(*[not(self::cartographics)]) = 1]/@valueURI)[last()]"/>
    </xsl:attribute>
  </xsl:template>

  <xsl:template match="geographic | hierarchicalGeographic" mode="place">
    <place point="{../cartographics/coordinates}">
      <xsl:call-template name="authority"/>
      <xsl:if test="not(*)"><xsl:value-of select="."/></xsl:if>
      <!-- From the smallest area to the largest. -->
      <xsl:for-each select="*[normalize-space()][not(self::continent and ../country)]
                            [not(@citySectionType = 'zipcode' or @citySectionType = 'housenumber' or @areaType = 'cadastre')]">
        <xsl:sort select="string-length(substring-before('|citySection|area|city|island|county|territory|province|state|region|country|continent|', concat('|', name(), '|')))" data-type="number"/>
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="normalize-space()"/>
      </xsl:for-each>
    </place>
  </xsl:template>

  <!-- Coordinates that no named place has taken. -->
  <xsl:template match="coordinates" mode="place">
    <xsl:if test="not(../../geographic or ../../hierarchicalGeographic)"><place point="{.}"/></xsl:if>
  </xsl:template>

  <xsl:template match="classification">
    <classification scheme="{@authority}"><xsl:value-of select="."/></classification>
  </xsl:template>
</xsl:stylesheet>
