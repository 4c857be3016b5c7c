<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS: agents and depicted persons. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <!-- One agent for each role. A role's code and its text say the same, so the code is used. -->
  <xsl:template match="name">
    <xsl:variable name="name" select="."/>
    <xsl:variable name="roles" select="role/roleTerm[normalize-space() or @valueURI]
                                       [@type = 'code' or not(../roleTerm[@type = 'code'][normalize-space()])]"/>
    <xsl:choose>
      <xsl:when test="@kind = 'cataloguer'">
        <cataloguing><xsl:apply-templates select="." mode="text"/></cataloguing>
      </xsl:when>
      <!-- The same name in another script goes in the first one's comment. -->
      <xsl:when test="@altRepGroup[. != ''] = preceding-sibling::name/@altRepGroup and (not($roles) or preceding-sibling::name[@altRepGroup = $name/@altRepGroup]/role)"/>
      <xsl:otherwise>
        <xsl:for-each select="$roles | self::*[not($roles)]">
          <agent role="{self::roleTerm}" default_role="creator"
                 or_role="{self::roleTerm[@type = 'code']/../roleTerm[not(@type = 'code')]}">
            <xsl:if test="self::roleTerm[not(normalize-space())]">
              <xsl:attribute name="role"><xsl:value-of select="substring-after(@valueURI, '/relators/')"/></xsl:attribute>
            </xsl:if>
            <xsl:apply-templates select="$name" mode="agent"/>
          </agent>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="name" mode="agent">
    <xsl:attribute name="kind"><xsl:value-of select="@type[. != 'family']"/></xsl:attribute>
    <xsl:attribute name="dates"><xsl:value-of select="namePart[@type = 'date']"/></xsl:attribute>
    <xsl:attribute name="uri">
      <xsl:value-of select="(@valueURI | @href | nameIdentifier | namePart/@valueURI)[starts-with(., 'http')]"/>
    </xsl:attribute>
    <xsl:for-each select="nameIdentifier[1]">
      <xsl:attribute name="id"><xsl:value-of select="."/></xsl:attribute>
      <xsl:attribute name="authority"><xsl:value-of select="@type"/></xsl:attribute>
    </xsl:for-each>
    <xsl:attribute name="comment">
      <xsl:for-each select="(namePart[@type = 'termsOfAddress'] | affiliation | description
                            | following-sibling::name[@altRepGroup = current()/@altRepGroup[. != '']]/namePart[not(@type = 'date')])[normalize-space()]">
        <xsl:if test="position() > 1">; </xsl:if>
        <xsl:value-of select="normalize-space()"/>
      </xsl:for-each>
    </xsl:attribute>
    <xsl:apply-templates select="." mode="text"/>
  </xsl:template>

  <xsl:template match="name" mode="text">
    <xsl:variable name="parts" select="namePart[not(@type = 'date' or @type = 'termsOfAddress' or @kind = 'empty')]"/>
    <xsl:for-each select="$parts">
      <xsl:sort select="not(@type = 'family')"/>
      <xsl:choose>
        <xsl:when test="position() = 1"/>
        <xsl:when test="../@type = 'corporate'">. </xsl:when>
        <xsl:when test="@type = 'family' or (@type = 'given' and preceding-sibling::namePart/@type = 'given')">
          <xsl:text> </xsl:text>
        </xsl:when>
        <xsl:otherwise>, </xsl:otherwise>
      </xsl:choose>
      <xsl:value-of select="normalize-space()"/>
    </xsl:for-each>
    <xsl:if test="not($parts)"><xsl:value-of select="displayForm | self::*[not(*)]"/></xsl:if>
  </xsl:template>
</xsl:stylesheet>
