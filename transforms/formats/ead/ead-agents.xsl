<?xml version="1.0" encoding="UTF-8"?>
<!-- Fields 5, 7, 8 and 11 of an EAD unit: its originators and access points. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:variable name="just-creator" select="'||cre|creator|origination|oth|'"/>
  <xsl:variable name="role-labels"
                select="'|collector|donor|publisher|artist|illustrator|printer|arkivbildare|arkivskaper|'"/>
  <xsl:variable name="shown" select="'|dpc|depicted|avbildet|avbildad|kuvattu|sitter|'"/>
  <xsl:variable name="about" select="'||subject|aihe|asiasana|förekommer|esiintyy|ämne|emne|'"/>

  <!-- 5. Agents -->

  <xsl:template match="origination">
    <xsl:variable name="names" select="persname | corpname | famname | name"/>
    <xsl:apply-templates select="$names | self::*[not($names)]" mode="originator"/>
  </xsl:template>

  <xsl:template match="*" mode="originator">
    <xsl:variable name="origination" select="ancestor-or-self::origination"/>
    <xsl:variable name="caption" select="preceding-sibling::node()[1]/self::text()[contains(., ':')]"/>
    <xsl:variable name="label" select="translate(normalize-space(
        ($origination/@label | $origination/@localtype | $caption)[last()]), concat($upper, ':;, '), $lower)"/>
    <xsl:variable name="role" select="normalize-space(@role | @relator)"/>
    <xsl:variable name="single"><xsl:call-template name="single"/></xsl:variable>
    <xsl:choose>
      <xsl:when test="$label = 'subject'"><xsl:call-template name="access-point"/></xsl:when>
      <xsl:otherwise>
        <agent>
          <xsl:attribute name="role">
            <xsl:choose>
              <xsl:when test="not(contains($just-creator, concat('|', translate($role, $upper, $lower), '|')))">
                <xsl:value-of select="$role"/>
              </xsl:when>
              <xsl:when test="starts-with($label, 'photograph') or starts-with($label, 'fotograf')">
                <xsl:text>photographer</xsl:text>
              </xsl:when>
              <!-- ArchivesSpace's word for whom the material came from. -->
              <xsl:when test="$label = 'source'">donor</xsl:when>
              <xsl:when test="contains($role-labels, concat('|', $label, '|'))">
                <xsl:value-of select="$label"/>
              </xsl:when>
              <xsl:when test="$single = 'true'">creator</xsl:when>
              <xsl:otherwise>archive_creator</xsl:otherwise>
            </xsl:choose>
          </xsl:attribute>
          <xsl:call-template name="name"/>
        </agent>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Whether this name is that of one picture or one file, rather than of a body of material. -->
  <xsl:template name="single">
    <xsl:variable name="unit" select="ancestor::*[self::c or self::archdesc][1]"/>
    <xsl:variable name="level"><xsl:apply-templates select="$unit" mode="level"/></xsl:variable>
    <xsl:value-of select="$unit/@level = 'file' or $level = 'item' and ($unit/@level or $unit/@parent_key)"/>
  </xsl:template>

  <xsl:template name="name">
    <xsl:call-template name="kind"/>
    <xsl:call-template name="uri"/>
    <xsl:for-each select="@authfilenumber | @identifier">
      <xsl:attribute name="id"><xsl:value-of select="."/></xsl:attribute>
      <xsl:attribute name="authority"><xsl:value-of select="../@source"/></xsl:attribute>
    </xsl:for-each>
    <xsl:apply-templates select="." mode="term"/>
  </xsl:template>

  <!-- 7. Depicted: a name that a picture or a file is about. Higher up it is a subject. -->

  <xsl:template match="controlaccess">
    <xsl:apply-templates select="*[not(self::p or self::list)] | p/* | list/item/*"/>
  </xsl:template>

  <!-- An index with references lists what is found elsewhere. One without has the unit's own terms. -->
  <xsl:template match="index">
    <xsl:choose>
      <xsl:when test="parent::c and not(p or .//ref or .//ptr)">
        <xsl:apply-templates select="(indexentry | indexentry/namegrp)/*[not(self::namegrp or self::title)]"/>
        <xsl:for-each select="indexentry/title"><xsl:call-template name="subject"/></xsl:for-each>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="note"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="persname | corpname | famname | name" name="access-point">
    <xsl:variable name="role" select="normalize-space(@role | @relator)"/>
    <xsl:variable name="word" select="concat('|', translate($role, $upper, $lower), '|')"/>
    <xsl:variable name="single"><xsl:call-template name="single"/></xsl:variable>
    <xsl:choose>
      <xsl:when test="contains($shown, $word)">
        <depicted><xsl:call-template name="name"/></depicted>
      </xsl:when>
      <!-- MARC's 1XX and 7XX are contributors, 6XX subjects. -->
      <xsl:when test="not(contains($about, $word))
                      or not($role) and @encodinganalog >= 700 and @encodinganalog &lt; 730">
        <agent role="{$role}" default_role="other"><xsl:call-template name="name"/></agent>
      </xsl:when>
      <xsl:when test="$single = 'true' and not(contains(., '--') or contains(@joined, '--'))">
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
    <subject>
      <xsl:if test="@source"><xsl:attribute name="scheme"><xsl:value-of select="@source"/></xsl:attribute></xsl:if>
      <xsl:call-template name="language"/>
      <xsl:call-template name="uri"/>
      <xsl:apply-templates select="." mode="term">
        <xsl:with-param name="separator" select="' -- '"/>
      </xsl:apply-templates>
    </subject>
  </xsl:template>

  <!-- "Glass - - Pictorial works" is about glass, not made of it. -->
  <xsl:template match="genreform">
    <xsl:call-template name="subject"/>
    <xsl:if test="not(@source = 'lcsh' and contains(., '--'))">
      <work_type><xsl:apply-templates select="." mode="term"/></work_type>
    </xsl:if>
  </xsl:template>

  <!-- 11. Places. "Norway - - History" is a heading, of which the first part is a place. -->

  <xsl:template match="geogname">
    <xsl:variable name="name"><xsl:apply-templates select="." mode="term"/></xsl:variable>
    <place point="{geographiccoordinates}" role="{(@role | @relator)[. != 'subject']}">
      <xsl:if test="not(contains($name, '--'))"><xsl:call-template name="uri"/></xsl:if>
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
