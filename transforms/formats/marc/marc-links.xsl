<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21: wholes, parts and related works; images and pages. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <!-- A holdings record names its description. -->
  <xsl:template match="f004">
    <xsl:if test="../@withheld = 'holdings'"><part_of><xsl:value-of select="."/></part_of></xsl:if>
  </xsl:template>

  <xsl:template match="f760 | f772 | f773">
    <part_of><xsl:call-template name="reference"/></part_of>
    <xsl:for-each select="w[starts-with(., '(')][not(starts-with(., concat('(', ../../f003, ')')))]">
      <part_of><xsl:value-of select="."/></part_of>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="f762 | f774">
    <has_part><xsl:call-template name="reference"/></has_part>
    <xsl:for-each select="w[starts-with(., '(')]"><has_part><xsl:value-of select="."/></has_part></xsl:for-each>
  </xsl:template>

  <!-- "Title (ID: number)", the standard's form. An OCLC number is not one of the source's own. -->
  <xsl:template name="reference">
    <xsl:variable name="own" select="w[not(starts-with(., '(')) or starts-with(., concat('(', ../../f003, ')'))
                                       or not(../../f003 or starts-with(., '(OCoLC)'))]"/>
    <xsl:variable name="number" select="normalize-space(concat(substring-after($own, ')'),
                                        $own[1][not(contains(., ')'))], o[not($own)]))"/>
    <xsl:variable name="title" select="string(t | a[not(../t)])"/>
    <xsl:choose>
      <xsl:when test="$title and $number"><xsl:value-of select="concat($title, ' (ID: ', $number, ')')"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="concat($title, $number)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A series is a whole only where it has a record of its own. -->
  <xsl:template match="f800 | f810 | f811 | f830">
    <xsl:choose>
      <xsl:when test="w">
        <part_of><xsl:call-template name="reference"/></part_of>
      </xsl:when>
      <xsl:when test="not(../f490)"><note><xsl:value-of select="@text"/></note></xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="f765 | f767 | f770 | f775 | f776 | f777 | f780 | f785 | f786 | f787">
    <related_work relation="related" creator="{a}" identifier="{w | o}">
      <xsl:if test="starts-with(i, 'Reproduction of')"><xsl:attribute name="relation">reproduces</xsl:attribute></xsl:if>
      <xsl:value-of select="t | s"/>
    </related_work>
  </xsl:template>
  <xsl:template match="f730">
    <related_work relation="related"><xsl:value-of select="@text"/></related_work>
  </xsl:template>

  <!-- A link is internal in a holdings record, and in holdings that an export has put into the
       description: those follow an 841, or name their library in $5. -->
  <xsl:template match="f856">
    <xsl:variable name="internal" select="../@withheld = 'holdings' or s5 or @kind = 'internal'
                                          or s7 = '1' or preceding-sibling::f841"/>
    <!-- A link to a related resource may be to another picture, such as the maker's portrait. -->
    <xsl:variable name="of-another" select="@ind2 = '2' and not(@kind = 'thumbnail')
        and (not(@kind = 'image') or s3 or y or z or ../f856[@ind2 != '2'][not(@kind = 'page')])"/>
    <xsl:if test="(r or t or l) and not($internal or $of-another)"><xsl:call-template name="terms-of-link"/></xsl:if>
    <xsl:for-each select="u">
      <xsl:choose>
        <xsl:when test="$internal"><image internal="true"><xsl:value-of select="."/></image></xsl:when>
        <xsl:when test="../@kind = 'thumbnail'"><image kind="thumbnail"><xsl:value-of select="."/></image></xsl:when>
        <xsl:when test="$of-another or (../@kind = 'search' and ../../f001)">
          <related_work relation="related" uri="{.}"><xsl:value-of select="../y | ../s3 | ../z"/></related_work>
        </xsl:when>
        <xsl:when test="../@kind = 'page'"><landing_page><xsl:value-of select="."/></landing_page></xsl:when>
        <xsl:when test="../@kind = 'image' or $kb-poster"><image><xsl:value-of select="."/></image></xsl:when>
        <xsl:otherwise><link label="{../s3 | ../y | ../z}"><xsl:value-of select="."/></link></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
    <xsl:for-each select="x"><admin_note><xsl:value-of select="."/></admin_note></xsl:for-each>
  </xsl:template>

  <!-- Alma's digital representation. Each library chooses the subfields for its links. -->
  <xsl:template match="fAVD">
    <xsl:for-each select="*[starts-with(normalize-space(), 'http')]"><link><xsl:value-of select="."/></link></xsl:for-each>
  </xsl:template>

  <!-- $r and $t are the terms of use of one file, and $l its access status. -->
  <xsl:template name="terms-of-link">
    <xsl:variable name="partial" select="boolean(../f856[u][not(r or t or s5 or @ind2 = '2')]
        [not(@kind = 'page' or @kind = 'internal' or @kind = 'thumbnail')])"/>
    <xsl:variable name="uri" select="substring-after(r[contains(., 'http')], 'http')"/>
    <rights of="{s3}" partial="{$partial}">
      <xsl:if test="$uri"><xsl:attribute name="uri">http<xsl:value-of select="$uri"/></xsl:attribute></xsl:if>
      <xsl:for-each select="r[not(contains(., 'http'))] | t"><xsl:value-of select="concat(., ' ')"/></xsl:for-each>
    </rights>
    <xsl:for-each select="l[not(contains(., 'http'))]"><rights><xsl:value-of select="."/></rights></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
