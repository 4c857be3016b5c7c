<?xml version="1.0" encoding="UTF-8"?>
<!-- Who made a VRA Core work, and who made its image. Part of vra.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- Each set has a display form and an indexed one, and either may be empty. -->
  <xsl:template match="agentSet">
    <xsl:apply-templates select="agent[normalize-space(name)] | display[not(../agent[normalize-space(name)])]" mode="maker"/>
  </xsl:template>
  <xsl:template match="agentSet" mode="makers">
    <xsl:apply-templates select="agent[normalize-space(name)][@kind != 'handler'] | display[not(../agent[normalize-space(name)])]" mode="maker"/>
  </xsl:template>

  <xsl:template match="image/agentSet">
    <xsl:param name="repro"/>
    <xsl:for-each select="agent[normalize-space(name)] | display[not(../agent[normalize-space(name)])]">
      <agent role="{role}" role_term="{role}">
        <xsl:if test="contains(@kind, 'photographer') or not(normalize-space(role)) or role = 'creator'">
          <xsl:attribute name="role"><xsl:if test="$repro or @kind = 'repro_photographer'">repro_</xsl:if>photographer</xsl:attribute>
        </xsl:if>
        <xsl:call-template name="agent"/>
      </agent>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="maker">
    <xsl:variable name="element">
      <xsl:call-template name="maker-element">
        <xsl:with-param name="picture" select="../../@picture"/>
        <xsl:with-param name="kind" select="@kind"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:element name="{$element}">
      <xsl:call-template name="maker-role">
        <xsl:with-param name="picture" select="../../@picture"/>
        <xsl:with-param name="kind" select="@kind"/>
        <xsl:with-param name="term" select="role"/>
      </xsl:call-template>
      <xsl:call-template name="agent"/>
    </xsl:element>
  </xsl:template>

  <xsl:template name="agent">
    <xsl:if test="self::display and not(contains(., '('))"><xsl:attribute name="packed">true</xsl:attribute></xsl:if>
    <xsl:attribute name="kind">
      <xsl:if test="name[1]/@type = 'personal'">person</xsl:if>
      <xsl:if test="name[1]/@type = 'corporate'">organisation</xsl:if>
    </xsl:attribute>
    <xsl:attribute name="born"><xsl:value-of select="dates[@type = 'life']/earliestDate/descendant-or-self::*[not(*)]"/></xsl:attribute>
    <xsl:attribute name="died"><xsl:value-of select="dates[@type = 'life']/latestDate/descendant-or-self::*[not(*)][1][not(. >= 2090)]"/></xsl:attribute>
    <xsl:attribute name="comment">
      <xsl:call-template name="join"><xsl:with-param name="values" select="attribution | @extent"/></xsl:call-template>
    </xsl:attribute>
    <xsl:for-each select="(self::agent[@refid] | name[1][@refid or @href])[last()]"><xsl:call-template name="authority"/></xsl:for-each>
    <xsl:value-of select="name | self::display"/>
  </xsl:template>
</xsl:stylesheet>
