<?xml version="1.0" encoding="UTF-8"?>
<!-- The physical description and the shelf of a scheda F. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 13-17. The copy that the record describes. The first size is that of the picture itself. -->

  <xsl:template name="copy">
    <xsl:variable name="sizes" select="//*[(MISA | MISL | MISM | MISD)[normalize-space()]]"/>
    <xsl:variable name="mounts" select="$sizes[contains(concat(MISO, MISP), 'secondario')]"/>
    <xsl:variable name="size" select="$sizes[count(. | $mounts) > count($mounts)][1]"/>
    <xsl:variable name="standard-size" select="key('field', 'FRM')[not($size)][translate(., '0123456789', '') != .]"/>
    <copy>
      <production_date><xsl:call-template name="object-date"/></production_date>
      <count><xsl:value-of select="key('field', 'QNTN')"/></count>
      <colour><xsl:value-of select="key('field', 'MTX')"/></colour>
      <technique>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="key('field', 'MTC') | key('field', 'MTCT')"/>
        </xsl:call-template>
      </technique>
      <support>
        <xsl:call-template name="join"><xsl:with-param name="values" select="key('field', 'MTCM')"/></xsl:call-template>
      </support>
      <xsl:for-each select="$size">
        <dimensions height="{MISA}" width="{MISL}" unit="{MISU}">
          <xsl:apply-templates select="." mode="size"/>
        </dimensions>
      </xsl:for-each>
      <xsl:for-each select="$standard-size"><dimensions unit="cm"><xsl:value-of select="."/></dimensions></xsl:for-each>
      <xsl:for-each select="$sizes[count(. | $size) > count($size)]">
        <technical_note>
          <xsl:value-of select="concat(MISO, MISP, ' ')"/>
          <xsl:apply-templates select="." mode="size"/>
        </technical_note>
      </xsl:for-each>
      <xsl:for-each select="key('field', 'FRM')[not($standard-size)]">
        <technical_note>formato <xsl:value-of select="."/></technical_note>
      </xsl:for-each>
      <xsl:for-each select="//*[not(*)][starts-with(name(), 'FV') or self::MTS or self::MTCS]">
        <technical_note><xsl:value-of select="."/></technical_note>
      </xsl:for-each>
      <condition>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="key('field', 'STCC') | key('field', 'STCS')"/>
        </xsl:call-template>
      </condition>
      <location>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="//*[contains(
              ' PVCC LDCN LDCU LDCS LCN UBFS UBFT UBFN UBFU UBFF UBFC INVC ', concat(' ', name(), ' '))]"/>
          <xsl:with-param name="separator" select="', '"/>
        </xsl:call-template>
      </location>
    </copy>
  </xsl:template>

  <xsl:template match="*" mode="size">
    <xsl:call-template name="join">
      <xsl:with-param name="values" select="MISA | MISL | MISM | MISD[not(../MISA)]"/>
      <xsl:with-param name="separator" select="' x '"/>
    </xsl:call-template>
    <xsl:value-of select="concat(' ', MISU)"/>
  </xsl:template>

</xsl:stylesheet>
