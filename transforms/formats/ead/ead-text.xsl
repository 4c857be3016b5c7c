<?xml version="1.0" encoding="UTF-8"?>
<!-- EAD's mixed content as plain text. Shared by ead.xsl and xdams.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ'"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyzåäö'"/>

  <!-- Mode "text": running text. Blocks and the parts of a citation are kept apart. -->

  <xsl:template match="head | listhead | thead | address | geographiccoordinates | dao | daogrp" mode="text"/>

  <!-- Only a paragraph leaves an empty line, whatever the layout of the XML. -->
  <xsl:template match="text()" mode="text">
    <xsl:value-of select="translate(., '&#10;', ' ')"/>
  </xsl:template>

  <xsl:template match="p[not(ancestor::footnote)] | blockquote | bibliography/bibref" mode="text" priority="1">
    <xsl:text> </xsl:text>
    <xsl:if test="preceding-sibling::*[1]/self::*[not(self::head)]"><xsl:text>&#10;&#10;</xsl:text></xsl:if>
    <xsl:apply-templates mode="text"/>
    <xsl:text>&#10;&#10;</xsl:text>
  </xsl:template>

  <xsl:template mode="text"
                match="p | lb | note | bibref | archref | entry | extent | physfacet | dimensions
                       | event | quantity | unittype | subarea | datesingle">
    <xsl:variable name="inline" select="parent::physdesc and normalize-space(../text()[1])"/>
    <xsl:if test="not($inline)"><xsl:text> </xsl:text></xsl:if>
    <xsl:apply-templates mode="text"/>
    <xsl:if test="not($inline)"><xsl:text> </xsl:text></xsl:if>
  </xsl:template>

  <!-- The parts of an entry or a citation may follow each other with no text between. -->
  <xsl:template match="indexentry/* | namegrp/* | ptrgrp/* | bibref/* | archref/* | imprint/*"
                mode="text" priority="0.6">
    <xsl:if test="preceding-sibling::node()[1]/self::*"><xsl:text> </xsl:text></xsl:if>
    <xsl:apply-templates mode="text"/>
    <xsl:call-template name="address"/>
  </xsl:template>

  <xsl:template match="physdesc/lb" mode="text" priority="1">; </xsl:template>

  <xsl:template match="*[part]" mode="text" priority="1">
    <xsl:if test="preceding-sibling::node()[1]/self::*"><xsl:text> </xsl:text></xsl:if>
    <xsl:for-each select="part[normalize-space()]">
      <xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>
      <xsl:apply-templates mode="text"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="item | defitem | chronitem | row | indexentry" mode="text">
    <xsl:text> </xsl:text>
    <xsl:variable name="text"><xsl:apply-templates mode="text"/></xsl:variable>
    <xsl:value-of select="normalize-space($text)"/>
    <xsl:if test="normalize-space($text) and following-sibling::*[1]">;</xsl:if>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="label | chronitem/date | chronitem/datesingle" mode="text">
    <xsl:value-of select="concat(normalize-space(), ': ')"/>
  </xsl:template>

  <xsl:template match="daterange" mode="text">
    <xsl:value-of select="concat(normalize-space(fromdate), '-', normalize-space(todate), ' ')"/>
  </xsl:template>

  <xsl:template match="extref | extptr | ref | ptr" mode="text">
    <xsl:apply-templates mode="text"/>
    <xsl:call-template name="address"/>
  </xsl:template>

  <xsl:template name="address">
    <xsl:if test="starts-with(@href, 'http') and not(contains(., @href))">
      <xsl:value-of select="concat(' (', @href, ')')"/>
    </xsl:if>
  </xsl:template>

  <!-- Mode "term": a name or heading. EAD3 has it in parts, EAD 2002 as text. -->

  <xsl:template match="*" mode="term">
    <xsl:param name="separator" select="', '"/>
    <xsl:variable name="parts" select="part[normalize-space()]"/>
    <xsl:choose>
      <!-- Finna lists variant names and dates of the relation as further parts. -->
      <xsl:when test="$parts[@localtype = 'Ensisijainen nimi']">
        <xsl:value-of select="$parts[@localtype = 'Ensisijainen nimi']"/>
      </xsl:when>
      <xsl:when test="@joined"><xsl:value-of select="@joined"/></xsl:when>
      <xsl:when test="$parts">
        <!-- Parts in another language are translations, not subdivisions. -->
        <xsl:for-each select="$parts[not(@lang != $parts[1]/@lang)]">
          <xsl:if test="position() > 1"><xsl:value-of select="$separator"/></xsl:if>
          <xsl:value-of select="normalize-space()"/>
        </xsl:for-each>
      </xsl:when>
      <xsl:when test="normalize-space()"><xsl:apply-templates mode="text"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="@normal"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The authority record, where it is named by a web address. -->
  <xsl:template name="uri">
    <xsl:for-each select="(@authfilenumber | @identifier)[starts-with(., 'http')]">
      <xsl:attribute name="uri"><xsl:value-of select="."/></xsl:attribute>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="language">
    <xsl:for-each select="(@lang | part[1]/@lang)[1]">
      <xsl:attribute name="language"><xsl:value-of select="."/></xsl:attribute>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="kind">
    <xsl:choose>
      <xsl:when test="self::persname"><xsl:attribute name="kind">person</xsl:attribute></xsl:when>
      <xsl:when test="self::corpname">
        <xsl:attribute name="kind">organisation</xsl:attribute>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="join">
    <xsl:param name="values"/>
    <xsl:param name="separator" select="', '"/>
    <xsl:for-each select="$values[normalize-space()]">
      <xsl:if test="position() > 1"><xsl:value-of select="$separator"/></xsl:if>
      <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
      <xsl:value-of select="normalize-space($text)"/>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
