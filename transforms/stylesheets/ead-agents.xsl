<?xml version="1.0" encoding="UTF-8"?>
<!-- Fields 5, 7, 8 and 11 of an EAD unit: its originators and access points. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:variable name="just-creator" select="'||cre|creator|origination|oth|'"/>
  <xsl:variable name="shown" select="'|dpc|depicted|avbildet|avbildad|kuvattu|sitter|'"/>
  <xsl:variable name="about" select="'||subject|aihe|asiasana|förekommer|esiintyy|ämne|emne|'"/>

  <!-- 5. Agents -->

  <xsl:template match="origination">
    <xsl:variable name="names" select="persname | corpname | famname | name"/>
    <xsl:apply-templates select="$names | self::*[not($names)]" mode="originator"/>
  </xsl:template>

  <xsl:template match="*" mode="originator">
    <xsl:variable name="label" select="translate(ancestor-or-self::origination/@label,
                                                 concat($upper, ': '), $lower)"/>
    <xsl:variable name="role" select="normalize-space(@role | @relator)"/>
    <xsl:variable name="unit" select="ancestor::did[1]/.."/>
    <agent>
      <xsl:attribute name="role">
        <xsl:choose>
          <xsl:when test="not(contains($just-creator,
                                       concat('|', translate($role, $upper, $lower), '|')))">
            <xsl:value-of select="$role"/>
          </xsl:when>
          <xsl:when test="starts-with($label, 'photograph') or starts-with($label, 'fotograf')">
            <xsl:text>photographer</xsl:text>
          </xsl:when>
          <xsl:when test="$label = 'collector' or $label = 'source' or $label = 'donor'
                          or $label = 'publisher' or $label = 'artist' or $label = 'subject'">
            <xsl:value-of select="$label"/>
          </xsl:when>
          <xsl:when test="$unit/@level = 'item' or $unit/@level = 'file'">creator</xsl:when>
          <xsl:otherwise>archive_creator</xsl:otherwise>
        </xsl:choose>
      </xsl:attribute>
      <xsl:call-template name="name"/>
    </agent>
  </xsl:template>

  <xsl:template name="name">
    <xsl:call-template name="kind"/>
    <xsl:call-template name="uri"/>
    <xsl:apply-templates select="." mode="term"/>
  </xsl:template>

  <!-- 7. Depicted: a name that a picture or a file is about. Higher up it is a subject. -->

  <xsl:template match="controlaccess">
    <xsl:apply-templates select="*[not(self::p)] | p/*"/>
  </xsl:template>

  <xsl:template match="persname | corpname | famname | name">
    <xsl:variable name="role" select="normalize-space(@role | @relator)"/>
    <xsl:variable name="word" select="concat('|', translate($role, $upper, $lower), '|')"/>
    <xsl:variable name="level" select="(ancestor::c[1] | ancestor::archdesc)[last()]/@level"/>
    <xsl:choose>
      <xsl:when test="contains($shown, $word)">
        <depicted><xsl:call-template name="name"/></depicted>
      </xsl:when>
      <!-- MARC's 1XX and 7XX are contributors, 6XX subjects. -->
      <xsl:when test="not(contains($about, $word))
                      or not($role) and @encodinganalog >= 700 and @encodinganalog &lt; 730">
        <agent role="{$role}" default_role="other"><xsl:call-template name="name"/></agent>
      </xsl:when>
      <xsl:when test="($level = 'item' or $level = 'file') and not(contains(., '--'))">
        <depicted><xsl:call-template name="name"/></depicted>
      </xsl:when>
      <xsl:otherwise>
        <subject scheme="{@source}">
          <xsl:call-template name="uri"/>
          <xsl:apply-templates select="." mode="term"/>
        </subject>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- 8. Subjects -->

  <xsl:template match="subject | occupation | function | controlaccess/title" name="subject">
    <subject scheme="{@source}" language="{@lang | part[1]/@lang}">
      <xsl:call-template name="uri"/>
      <xsl:apply-templates select="." mode="term">
        <xsl:with-param name="separator" select="' -- '"/>
      </xsl:apply-templates>
    </subject>
  </xsl:template>

  <xsl:template match="genreform">
    <xsl:call-template name="subject"/>
    <work_type><xsl:apply-templates select="." mode="term"/></work_type>
  </xsl:template>

  <!-- 11. Places. "Norway - - History" is a heading, of which the first part is a place. -->

  <xsl:template match="geogname">
    <xsl:variable name="name"><xsl:apply-templates select="." mode="term"/></xsl:variable>
    <place point="{geographiccoordinates}">
      <xsl:call-template name="uri"/>
      <xsl:value-of select="substring-before(concat($name, '--'), '--')"/>
    </place>
    <xsl:if test="contains($name, '--')"><xsl:call-template name="subject"/></xsl:if>
  </xsl:template>

  <!-- EAD3's relations: to agents, to the whole, and to other resources. -->

  <xsl:template match="relation">
    <xsl:variable name="entry" select="relationentry[1]"/>
    <xsl:variable name="kind" select="translate($entry/@localtype, $upper, $lower)"/>
    <xsl:variable name="role" select="string(@arcrole[not(contains(., '://'))])"/>
    <xsl:variable name="word" select="concat('|', translate($role, $upper, $lower), '|')"/>
    <xsl:variable name="uri" select="@href[starts-with(., 'http')]"/>
    <xsl:choose>
      <xsl:when test="@relationtype = 'cpfrelation' and contains($shown, $word)">
        <depicted uri="{$uri}"><xsl:value-of select="$entry"/></depicted>
      </xsl:when>
      <xsl:when test="@relationtype = 'cpfrelation' and contains($about, $word)">
        <subject uri="{$uri}"><xsl:value-of select="$entry"/></subject>
      </xsl:when>
      <xsl:when test="@relationtype = 'cpfrelation'">
        <agent role="{$role}" uri="{$uri}"><xsl:value-of select="$entry"/></agent>
      </xsl:when>
      <!-- Italy's national archive system: the unit above, and the one before. -->
      <xsl:when test="$kind = 'complarchsup'">
        <xsl:if test="not(../../@parent_key)"><part_of><xsl:value-of select="$entry"/></part_of></xsl:if>
      </xsl:when>
      <xsl:when test="$kind = 'complarchprec'"/>
      <xsl:otherwise>
        <related_work relation="related" uri="{$uri}"><xsl:value-of select="$entry"/></related_work>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
