<?xml version="1.0" encoding="UTF-8"?>
<!-- The common profile is its own draft. The Python pass keeps what was already computed. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:copy-of select="*"/>
  </xsl:template>
</xsl:stylesheet>
