<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21: depicted persons, subjects, classifications and places. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:template match="f600">
    <xsl:choose>
      <xsl:when test="not(t) and (@pictured or s4 = 'dpc' or e = 'depicted')">
        <depicted role="depicted">
          <xsl:call-template name="name-attributes"/>
          <xsl:value-of select="@name"/>
        </depicted>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="subject"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- "affkb" marks a poster for KB's own systems. -->
  <xsl:template match="f611">
    <xsl:if test="translate(@text, 'ABFK', 'abfk') != 'affkb'"><xsl:call-template name="subject"/></xsl:if>
  </xsl:template>

  <xsl:template name="subject" match="f610 | f630 | f647 | f648 | f650 | f654 | f655 | f656 | f657 | f688 | f690">
    <subject>
      <xsl:copy-of select="@scheme | @uri"/>
      <xsl:value-of select="@text"/>
    </subject>
    <xsl:if test="@place">
      <place>
        <!-- A genre is divided by where the thing was made, which only a picture may also show. -->
        <xsl:if test="self::f655 and not($picture)">
          <xsl:attribute name="role">place of origin</xsl:attribute>
        </xsl:if>
        <xsl:value-of select="@place"/>
      </place>
    </xsl:if>
  </xsl:template>

  <xsl:template match="f651 | f691">
    <xsl:choose>
      <xsl:when test="@undivided">
        <place><xsl:value-of select="@undivided"/></place>
        <xsl:call-template name="subject"/>
      </xsl:when>
      <xsl:otherwise>
        <place>
          <xsl:copy-of select="@uri"/>
          <xsl:if test="@place"><xsl:value-of select="@place"/>, </xsl:if>
          <xsl:value-of select="@text"/>
        </place>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="f653">
    <xsl:for-each select="a">
      <xsl:choose>
        <xsl:when test="../@ind2 = '5'"><place><xsl:value-of select="."/></place></xsl:when>
        <xsl:otherwise><subject><xsl:value-of select="."/></subject></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="f662 | f752">
    <place role="{e | s4}"><xsl:value-of select="@text"/></place>
  </xsl:template>
  <xsl:template match="f033 | f370 | f751">
    <xsl:for-each select="self::f033/p | self::f370/f | self::f370/g | self::f751/a">
      <place role="{../e | ../i | ../s4}"><xsl:value-of select="."/></place>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="f034">
    <place latitude="{@latitude}" longitude="{@longitude}"/>
  </xsl:template>

  <xsl:template match="f050 | f060 | f072 | f080 | f082 | f083 | f084">
    <xsl:variable name="scheme">
      <xsl:choose>
        <xsl:when test="self::f050">lcc</xsl:when>
        <xsl:when test="self::f060">nlm</xsl:when>
        <xsl:when test="self::f080">udc</xsl:when>
        <xsl:when test="self::f082 or self::f083">ddc</xsl:when>
        <xsl:otherwise><xsl:value-of select="s2"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <!-- For a picture, 050 holds the place on the shelf. -->
    <xsl:for-each select="a[not($picture and parent::f050)]">
      <classification scheme="{$scheme}"><xsl:value-of select="."/></classification>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
