<?xml version="1.0" encoding="UTF-8"?>
<!-- The physical side of an EAD unit: what it is made of, and where it is kept. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 13-17. Copies -->

  <xsl:template name="copies">
    <xsl:variable name="physical" select="did/physdesc | did/physdescstructured
                                          | did/physdescset/physdescstructured"/>
    <!-- Statements that each have a size or technique of their own describe different things. -->
    <xsl:variable name="further" select="$physical[dimensions or physfacet][position() > 1]"/>
    <copy>
      <xsl:call-template name="production-date"/>
      <xsl:call-template name="physical">
        <xsl:with-param name="statements" select="$physical[count(. | $further) > count($further)]"/>
      </xsl:call-template>
      <xsl:for-each select="phystech | descgrp/phystech">
        <condition><xsl:apply-templates select="." mode="text"/></condition>
      </xsl:for-each>
      <xsl:call-template name="location"/>
    </copy>
    <xsl:for-each select="$further">
      <copy>
        <xsl:call-template name="physical"><xsl:with-param name="statements" select="."/></xsl:call-template>
      </copy>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="physical">
    <xsl:param name="statements"/>
    <xsl:if test="$statements">
      <xsl:for-each select="($statements/extent | $statements/quantity)[normalize-space()]">
        <count><xsl:value-of select="concat(., ' ', @unit, ../unittype)"/></count>
      </xsl:for-each>
      <xsl:for-each select="$statements/dimensions">
        <dimensions><xsl:copy-of select="@unit"/><xsl:apply-templates mode="text"/></dimensions>
      </xsl:for-each>
      <xsl:for-each select="$statements/physfacet | $statements/genreform">
        <material><xsl:apply-templates select="." mode="term"/></material>
      </xsl:for-each>
      <xsl:for-each select="$statements[text()[normalize-space(translate(., '().,;:', ''))]
                                        or emph or descriptivenote]">
        <material>
          <xsl:apply-templates mode="text"
              select="node()[not(self::extent or self::dimensions or self::physfacet
                                 or self::quantity or self::unittype)]"/>
        </material>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template match="physdesc | physdescstructured">
    <xsl:for-each select="genreform">
      <work_type><xsl:apply-templates select="." mode="term"/></work_type>
    </xsl:for-each>
    <xsl:apply-templates select="extent | unittype" mode="work-type"/>
  </xsl:template>

  <!-- "3 glass negatives" says what the unit is, as "2 boxes" and "40 letters and 1 poster" do not. -->
  <xsl:template match="*" mode="work-type">
    <xsl:variable name="text" select="normalize-space(concat(., ' ', @unit))"/>
    <xsl:variable name="things" select="translate(substring-after($text,
        substring(' ', 1, substring($text, 1, 1) >= 0)), $upper, $lower)"/>
    <xsl:if test="translate($things, '0123456789,;', '') = $things and (contains($things, 'photograph')
                  or contains($things, 'fotografi') or contains($things, 'negativ')
                  or contains($things, 'slide') or contains($things, 'postcard')
                  or contains($things, 'poster') or contains($things, 'affisch'))">
      <work_type><xsl:value-of select="$things"/></work_type>
    </xsl:if>
  </xsl:template>

  <xsl:template name="location">
    <location>
      <xsl:for-each select="(did | internal)/*[self::container or self::physloc][normalize-space()]">
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="normalize-space(concat(self::container/@type, self::container/@localtype,
                                                     ' ', text()[1]))"/>
        <xsl:for-each select="node()[position() > 1 or self::*]">
          <xsl:value-of select="concat(' ', .)"/>
        </xsl:for-each>
      </xsl:for-each>
    </location>
  </xsl:template>

</xsl:stylesheet>
