<?xml version="1.0" encoding="UTF-8"?>
<!--
  A spreadsheet row. <sheetRow> holds one <cell name="Header"> for each column, and then <fields>,
  where row.py has put the recognised cells under the names that the draft uses.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template match="/">
    <xsl:apply-templates select="sheetRow"/>
  </xsl:template>

  <xsl:template match="sheetRow">
    <!-- An aggregate's export names each parent by its OAI identifier, so that is the key. -->
    <xsl:variable name="oai" select="fields/identifier[starts-with(., 'oai:')]"/>
    <xsl:variable name="own" select="$oai | fields/identifier[not($oai)][normalize-space()]"/>
    <xsl:variable name="stated" select="fields/@key[normalize-space()]"/>
    <record key="{normalize-space($stated | $own[not($stated)])}">
      <xsl:apply-templates select="fields/*"/>
      <xsl:apply-templates select="cell"/>
    </record>
  </xsl:template>

  <xsl:template match="fields//*">
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>

  <!-- A cell as such is never published. A stylesheet that imports this one can match it. -->
  <xsl:template match="cell"/>

</xsl:stylesheet>
