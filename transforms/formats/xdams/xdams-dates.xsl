<?xml version="1.0" encoding="UTF-8"?>
<!-- The dates of an xDams record. DT dates the object in hand, and LRD the shot. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 10. Motif date: that of the shot where the record has one, else the object's. -->

  <xsl:template name="dates">
    <xsl:for-each select="did/unittitle/date[@encodinganalog = 'LRD']">
      <motif_date><xsl:apply-templates select="." mode="date"/></motif_date>
    </xsl:for-each>
    <xsl:for-each select="did/unitdate | did/unitdatestructured">
      <motif_date><xsl:apply-templates select="." mode="date"/></motif_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="production-date">
    <xsl:for-each select="did[unittitle/date[@encodinganalog = 'LRD'][normalize-space()]]
                          /*[self::unitdate or self::unitdatestructured][1]">
      <production_date><xsl:apply-templates select="." mode="date"/></production_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="unitdatestructured[dateset/datesingle]" mode="date">
    <xsl:value-of select="dateset/datesingle"/>
  </xsl:template>

  <xsl:template match="unitdate" mode="date">
    <xsl:variable name="own"><xsl:apply-templates select="." mode="own"/></xsl:variable>
    <xsl:attribute name="normal"><xsl:apply-templates select="@normal" mode="unpadded"/></xsl:attribute>
    <xsl:choose>
      <!-- The grounds for a date have no year in them; ICCD's export has the date itself there. -->
      <xsl:when test="$own = '' and translate(emph, '0123456789', '') != emph">
        <xsl:value-of select="emph"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="comment"><xsl:value-of select="emph"/></xsl:attribute>
        <xsl:value-of select="$own"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- YYYYMMDD-YYYYMMDD, padded out to whole years or months, as an ISO interval. -->
  <xsl:template match="@normal" mode="unpadded">
    <xsl:variable name="from" select="substring-before(normalize-space(), '-')"/>
    <xsl:variable name="to" select="substring-after(normalize-space(), '-')"/>
    <xsl:variable name="length">
      <xsl:choose>
        <xsl:when test="substring($from, 5) = '0101' and substring($to, 5) = '1231'">4</xsl:when>
        <xsl:when test="substring($from, 7) = '01' and (substring($to, 7) = '31'
            or contains('0228 0229 0430 0630 0930 1130', substring($to, 5)))">7</xsl:when>
        <xsl:otherwise>10</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="first" select="substring(concat(substring($from, 1, 4), '-',
        substring($from, 5, 2), '-', substring($from, 7)), 1, $length)"/>
    <xsl:variable name="last" select="substring(concat(substring($to, 1, 4), '-',
        substring($to, 5, 2), '-', substring($to, 7)), 1, $length)"/>
    <xsl:choose>
      <xsl:when test="string-length($from) != 8 or string-length($to) != 8">
        <xsl:value-of select="."/>
      </xsl:when>
      <xsl:when test="$first = $last"><xsl:value-of select="$first"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="concat($first, '/', $last)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
