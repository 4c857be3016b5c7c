<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21: the physical copies, and where they are kept. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <!-- The first physical description, the first 007 of a graphic and the first location. -->
  <xsl:template name="copy">
    <copy>
      <xsl:if test="$kb-poster or f033 or f046 or f518 or f534 or f245/f or f260/g or f264/@ind2 = '3' or f264/@ind2 = '0' or f008/@reissue">
        <xsl:call-template name="production-date"/>
      </xsl:if>
      <xsl:apply-templates select="f300[1]/* | f340/*" mode="copy"/>
      <xsl:apply-templates select="f007[@work_type][1]" mode="copy"/>
      <xsl:for-each select="f852/@text | f050[$picture]/a | f090/a | f099/a">
        <location><xsl:value-of select="."/></location>
      </xsl:for-each>
    </copy>
  </xsl:template>

  <!-- A date of manufacture; or the imprint's date, where it is that of a printing or a later copy. -->
  <xsl:template name="production-date">
    <xsl:variable name="made" select="f260/g | f264[@ind2 = '3']/c"/>
    <xsl:variable name="imprint" select="(f260 | f264[@ind2 != '4' and @ind2 != '0'])/c | f264[@ind2 = '0'][not(../f260/c or ../f264[@ind2 = '1']/c)]/c[$kb-poster or ../../f008/@reissue or ../../f033 or ../../f518 or ../../f534]"/>
    <xsl:variable name="is-later" select="f008/@reissue or f033/a or f046/k or f245/f or f518/d or f534/c
                                          or f264[@ind2 = '0']/c[not(. = $imprint)]
                                          or f518/a[translate(., '12', '') != .]"/>
    <xsl:for-each select="($made | $imprint[not($made)][$kb-poster or $is-later])[1]">
      <production_date normal="{@normal}"><xsl:value-of select="."/></production_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="copy"/>
  <xsl:template match="a | b | f533/e" mode="copy">
    <material>
      <xsl:value-of select="."/>
      <xsl:if test="../f and self::a and parent::f300"><xsl:value-of select="concat(' ', ../f)"/></xsl:if>
    </material>
  </xsl:template>
  <xsl:template match="f300/c | f340/b" mode="copy">
    <dimensions><xsl:value-of select="."/></dimensions>
  </xsl:template>
  <xsl:template match="f340/c | f340/d" mode="copy">
    <technique><xsl:value-of select="."/></technique>
  </xsl:template>
  <xsl:template match="f340/g" mode="copy">
    <colour><xsl:value-of select="."/></colour>
  </xsl:template>
  <xsl:template match="f300/e | f340/e" mode="copy">
    <technical_note><xsl:value-of select="."/></technical_note>
  </xsl:template>
  <xsl:template match="f340/h" mode="copy">
    <location><xsl:value-of select="."/></location>
  </xsl:template>

  <xsl:template match="f007" mode="copy">
    <xsl:if test="@technique"><technique><xsl:value-of select="@technique"/></technique></xsl:if>
    <xsl:if test="@colour"><colour><xsl:value-of select="@colour"/></colour></xsl:if>
    <xsl:if test="@support"><support><xsl:value-of select="@support"/></support></xsl:if>
  </xsl:template>

  <xsl:template match="f300">
    <xsl:if test="preceding-sibling::f300"><copy><xsl:apply-templates select="*" mode="copy"/></copy></xsl:if>
  </xsl:template>

  <!-- A reproduction is a further copy, and its date never the motif's. -->
  <xsl:template match="f533">
    <copy>
      <production_date><xsl:value-of select="d"/></production_date>
      <xsl:apply-templates select="a | e" mode="copy"/>
      <technical_note><xsl:value-of select="n"/></technical_note>
    </copy>
  </xsl:template>

  <xsl:template match="f534">
    <xsl:call-template name="note"/>
    <xsl:if test="t">
      <related_work relation="reproduces" creator="{a}" identifier="{o}"><xsl:value-of select="t"/></related_work>
    </xsl:if>
  </xsl:template>

  <xsl:template match="f852">
    <xsl:for-each select="x | z"><admin_note><xsl:value-of select="."/></admin_note></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
