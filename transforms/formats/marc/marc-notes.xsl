<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21: description, notes and rights. A note is public only if it is listed here as such. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:template match="f520">
    <description><xsl:value-of select="@text"/></description>
  </xsl:template>

  <xsl:template match="f500">
    <xsl:choose>
      <xsl:when test="@kind = 'no_photographer'"><agent role="photographer" unknown="true">unknown</agent></xsl:when>
      <xsl:when test="@kind = 'private'"><xsl:call-template name="private-note"/></xsl:when>
      <xsl:otherwise><xsl:call-template name="note"/></xsl:otherwise>
    </xsl:choose>
    <xsl:if test="@kind = 'anonymous' or @kind = 'signature' or @kind = 'probable'">
      <xsl:apply-templates select="." mode="agent"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="note" match="f250 | f254 | f255 | f310 | f351 | f362 | f440 | f490 | f501 | f502
      | f504 | f505 | f507 | f508 | f510 | f511 | f513 | f514 | f515 | f516 | f521 | f522 | f524 | f525
      | f530 | f535 | f536 | f538 | f544 | f545 | f546 | f547 | f550 | f555 | f556 | f562 | f563 | f580
      | f581 | f585 | f586 | f588 | f880">
    <note><xsl:value-of select="@text"/></note>
    <xsl:for-each select="x[not(parent::f440 or parent::f490 or parent::f510)]">
      <admin_note><xsl:value-of select="."/></admin_note>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="f518">
    <xsl:call-template name="note"/>
    <xsl:for-each select="p"><place><xsl:value-of select="."/></place></xsl:for-each>
  </xsl:template>

  <!-- Local notes (59x) may be meant for staff, and nothing in the record tells. -->
  <xsl:template name="private-note" match="f355 | f584 | f590 | f591 | f592 | f593 | f594 | f595 | f596 | f597 | f598 | f599">
    <admin_note>
      <xsl:for-each select="*[string-length(name()) = 1]">
        <xsl:value-of select="concat(., ' ')"/>
      </xsl:for-each>
    </admin_note>
  </xsl:template>

  <!-- First indicator 0 is private and 1 is not. With neither, a donor or an action is private
       and the history of ownership is public. -->
  <xsl:template match="f361 | f541 | f561 | f583">
    <xsl:choose>
      <xsl:when test="not(self::f361) and (@ind1 = '1' or (self::f561 and not(@ind1 = '0')))">
        <xsl:call-template name="note"/>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="private-note"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="f506 | f540">
    <rights of="{s3}" field="{substring(name(), 2)}">
      <xsl:if test="self::f540"><xsl:attribute name="may_be_holder">true</xsl:attribute></xsl:if>
      <xsl:if test="self::f506"><xsl:attribute name="asks">conditions</xsl:attribute></xsl:if>
      <xsl:if test="self::f506 and @ind1 = '1'"><xsl:attribute name="restricted">yes</xsl:attribute></xsl:if>
      <xsl:if test="self::f506 and @ind1 = '0'"><xsl:attribute name="restricted">no</xsl:attribute></xsl:if>
      <xsl:if test="u or s0"><xsl:attribute name="uri"><xsl:value-of select="u | s0[starts-with(., 'http')]"/></xsl:attribute></xsl:if>
      <xsl:value-of select="@text"/>
    </rights>
  </xsl:template>

  <xsl:template match="f542">
    <!-- The International Institute of Social History keeps a picture's access status in $m. -->
    <xsl:if test="m = 'closed'"><rights restricted="yes" scope="image"/></xsl:if>
    <xsl:choose>
      <xsl:when test="@ind1 = '0'"><xsl:call-template name="private-note"/></xsl:when>
      <xsl:otherwise><rights of="{s3}" holder="{d}" uri="{u}"><xsl:value-of select="@text"/></rights></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
