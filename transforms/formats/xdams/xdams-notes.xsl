<?xml version="1.0" encoding="UTF-8"?>
<!-- What an xDams record says in prose: notes, rights, and what only staff may read. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 12. Notes -->

  <xsl:template match="scopecontent[starts-with(@encodinganalog, 'IS')]">
    <xsl:if test="normalize-space()"><note>Iscrizioni: <xsl:apply-templates mode="text"/></note></xsl:if>
  </xsl:template>

  <xsl:template match="scopecontent[not(@encodinganalog) and ../@level = 'item']">
    <xsl:call-template name="note"/>
  </xsl:template>

  <xsl:template match="odd[@encodinganalog = 'STM']">
    <xsl:if test="normalize-space()">
      <note>Stemmi, marchi, timbri: <xsl:apply-templates mode="text"/></note>
    </xsl:if>
  </xsl:template>

  <xsl:template match="bibliography">
    <xsl:for-each select="(p | archref | bibref | extref | list/item)[normalize-space() or @href != '']">
      <note>
        <xsl:if test="ancestor::bibliography/@encodinganalog = 'MST'">Mostra: </xsl:if>
        <xsl:apply-templates select="." mode="citation"/>
      </note>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="p" mode="citation"><xsl:apply-templates mode="text"/></xsl:template>

  <xsl:template match="*" mode="citation">
    <xsl:call-template name="join"><xsl:with-param name="values" select=".//text()"/></xsl:call-template>
    <xsl:for-each select=".//@href[normalize-space()]"><xsl:value-of select="concat(' (', ., ')')"/></xsl:for-each>
  </xsl:template>

  <!-- 18. Rights. CDG names the owner, CPR the holder of the copyright. -->

  <xsl:template match="accessrestrict[legalstatus or accessrestrict]">
    <xsl:apply-templates select="legalstatus | accessrestrict"/>
    <rights asks="conditions" field="accessrestrict"><xsl:apply-templates select="p" mode="text"/></rights>
  </xsl:template>

  <xsl:template match="legalstatus">
    <xsl:if test="normalize-space()">
      <note>Condizione giuridica: <xsl:apply-templates mode="text"/></note>
    </xsl:if>
  </xsl:template>

  <!-- ICCD's export has the access profile in @altrender, and a bare flag as the text. -->
  <xsl:template match="accessrestrict[@altrender >= 1]">
    <rights asks="withheld" field="altrender"><xsl:value-of select="@altrender > 1"/></rights>
    <xsl:if test="translate(normalize-space(), '0123456789', '')"><xsl:apply-imports/></xsl:if>
  </xsl:template>

  <xsl:template match="userestrict[@encodinganalog = 'CPR']">
    <xsl:variable name="text"><xsl:apply-templates mode="text"/></xsl:variable>
    <xsl:if test="not(contains($text, '://'))"><rights holder="{normalize-space($text)}"/></xsl:if>
    <xsl:apply-imports/>
  </xsl:template>

  <!-- 19, 20. The cataloguer's notes; the officer responsible and the log of edits. -->

  <xsl:template match="processinfo">
    <xsl:for-each select="note | p[not(persname)]"><xsl:call-template name="admin-note"/></xsl:for-each>
    <xsl:for-each select="p/persname">
      <cataloguing date="{../date}"><xsl:apply-templates select="." mode="own"/></cataloguing>
    </xsl:for-each>
    <xsl:for-each select="list/item">
      <cataloguing date="{.//date}">
        <xsl:apply-templates select="persname[1] | self::*[not(persname)]" mode="own"/>
      </cataloguing>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
