<?xml version="1.0" encoding="UTF-8"?>
<!-- The remarks, inscriptions and documentation of a scheda F. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 12. Notes -->

  <xsl:template match="NSC | OSS | DES | DESO | DSO | DESS">
    <note><xsl:value-of select="."/></note>
  </xsl:template>

  <xsl:template match="SGLS"><note>Specifiche del titolo: <xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="LRO"><note>Occasione: <xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="ROFI"><note>Negativo: <xsl:value-of select="."/></note></xsl:template>

  <xsl:template match="ISRI | ISEI">
    <note>
      <xsl:value-of select="concat('Iscrizione: ', .)"/>
      <xsl:for-each select="(../ISRP | ../ISEP)[normalize-space()]">
        <xsl:value-of select="concat(' (', normalize-space(), ')')"/>
      </xsl:for-each>
    </note>
  </xsl:template>

  <xsl:template match="ISEZ | STMD | STMI[not(../STMD)]">
    <note>Stemmi, marchi, timbri: <xsl:value-of select="."/></note>
  </xsl:template>

  <xsl:template match="BIL | BIBM | BIBA[not(../BIBM)] | BSET">
    <note>
      <xsl:text>Bibliografia: </xsl:text>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select=". | ../*[not(current()/self::BIL) and contains(
            ' BIBG BIBT BIBD BIBN BIBW BSEA BSED BSEI ', concat(' ', name(), ' '))]"/>
        <xsl:with-param name="separator" select="', '"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="FNTN | FNTT[not(../FNTN[normalize-space()])]">
    <note>
      <xsl:text>Fonte: </xsl:text>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="../FNTA | ../FNTT | ../FNTD | ../FNTN | ../FNTS"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="MSTT">
    <note>
      <xsl:text>Mostra: </xsl:text>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select=". | ../MSTL | ../MSTD | ../MSTS"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="PRCM | PRCD[not(../PRCM)] | PRCN[not(../PRCM)]">
    <xsl:if test="not($private-owner)">
      <note>
        <xsl:text>Provenienza: </xsl:text>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select=". | ../PRCD | ../PRCN"/>
        </xsl:call-template>
      </note>
    </xsl:if>
  </xsl:template>

  <xsl:template match="SFIT">
    <note>Serie: <xsl:call-template name="statement"/></note>
  </xsl:template>

</xsl:stylesheet>
