<?xml version="1.0" encoding="UTF-8"?>
<!-- The common profile is its own draft. Another aggregate's id is the name that its parts use. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:foto="urn:lysbord:foto:1">
  <xsl:template match="/*">
    <xsl:copy>
      <xsl:for-each select="foto:id"><xsl:attribute name="key"><xsl:value-of select="."/></xsl:attribute></xsl:for-each>
      <xsl:copy-of select="@key | *"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
