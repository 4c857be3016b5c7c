<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS: identifiers, images and pages; wholes, parts and related works. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:template match="identifier | url">
    <xsl:choose>
      <xsl:when test="@invalid or @kind = 'shelf'"/>
      <xsl:when test="@kind = 'private' and self::url"><image internal="true"><xsl:value-of select="."/></image></xsl:when>
      <xsl:when test="@kind = 'private'"><admin_note><xsl:value-of select="."/></admin_note></xsl:when>
      <xsl:when test="not(contains(., '://'))">
        <xsl:if test="self::identifier"><other_identifier scheme="{@type}"><xsl:value-of select="."/></other_identifier></xsl:if>
      </xsl:when>
      <xsl:when test="@kind = 'thumbnail' or @kind = 'iiif'"><image kind="{@kind}"><xsl:value-of select="."/></image></xsl:when>
      <xsl:when test="@kind = 'image' and not(ancestor::mods/typeOfResource[starts-with(., 'sound') or . = 'moving image'])">
        <image kind="full"><xsl:value-of select="."/></image>
      </xsl:when>
      <xsl:when test="@kind = 'page'"><landing_page><xsl:value-of select="."/></landing_page></xsl:when>
      <xsl:otherwise><link label="{self::url/@displayLabel}"><xsl:value-of select="."/></link></xsl:otherwise>
    </xsl:choose>
    <xsl:for-each select="self::url[not(@kind = 'private')]/@*[name() = 'note' or name() = 'displayLabel']">
      <aside><xsl:value-of select="."/></aside>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="relatedItem">
    <xsl:variable name="title"><xsl:apply-templates select="titleInfo[1]" mode="text"/></xsl:variable>
    <xsl:variable name="number"><xsl:call-template name="identifier"/></xsl:variable>
    <xsl:variable name="images" select="(identifier | location/url)[@kind = 'image' or @kind = 'thumbnail' or @kind = 'iiif']"/>
    <xsl:variable name="page" select="(@href | location/url[@kind != 'private'] | identifier[@kind = 'persistent'])[starts-with(., 'http')]"/>
    <!-- "Title (ID: number)", the standard's form. -->
    <xsl:variable name="reference">
      <xsl:choose>
        <xsl:when test="$title != '' and $number != ''"><xsl:value-of select="concat($title, ' (ID: ', $number, ')')"/></xsl:when>
        <xsl:when test="$title != '' or $number != ''"><xsl:value-of select="concat($title, $number)"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="$page"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:choose>
      <!-- Beside a whole with a name, a bare address is that whole's web page. -->
      <xsl:when test="(@type = 'host' or @type = 'series')
                      and not($reference = $page and ../relatedItem[@type = 'host']/titleInfo)">
        <part_of><xsl:value-of select="$reference"/></part_of>
      </xsl:when>
      <xsl:when test="@type = 'constituent'">
        <has_part><xsl:value-of select="$reference"/></has_part>
        <xsl:apply-templates select="$images[not(current()/accessCondition)]"/>
      </xsl:when>
      <xsl:when test="not(*) and normalize-space() and not($page)">
        <related_work relation="related"><xsl:value-of select="."/></related_work>
      </xsl:when>
      <xsl:when test="$images and (not(@type) or @type = 'otherFormat')"><xsl:apply-templates select="$images"/></xsl:when>
      <xsl:when test="$title != '' or ($page and not(@type = 'otherFormat'))">
        <related_work relation="related" identifier="{$number}" uri="{$page}" date="{originInfo/dateCreated | originInfo/dateIssued}">
          <xsl:if test="@type = 'original'"><xsl:attribute name="relation">reproduces</xsl:attribute></xsl:if>
          <xsl:attribute name="creator"><xsl:apply-templates select="name[1]" mode="text"/></xsl:attribute>
          <xsl:value-of select="$title"/>
          <xsl:if test="$title = ''"><xsl:value-of select="@displayLabel | @otherType | note[@kind = 'technical']"/></xsl:if>
        </related_work>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
