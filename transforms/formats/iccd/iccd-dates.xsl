<?xml version="1.0" encoding="UTF-8"?>
<!-- When and where the photograph of a scheda F was taken. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 10. Motif date: LRD is the date of the shot, DT that of the object in hand. -->

  <xsl:template name="dates">
    <xsl:choose>
      <xsl:when test="key('field', 'LRD')[translate(., '0123456789IVX', '') != .]">
        <motif_date><xsl:value-of select="key('field', 'LRD')"/></motif_date>
      </xsl:when>
      <xsl:otherwise><motif_date><xsl:call-template name="object-date"/></motif_date></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="object-date">
    <xsl:variable name="from" select="key('field', 'DTSI')[1][not(starts-with(., '0000'))]"/>
    <xsl:variable name="to" select="key('field', 'DTSF')[1][not(starts-with(., '0000'))]"/>
    <xsl:variable name="validity" select="key('field', 'DTSV')[1] | key('field', 'DTSL')[1]"/>
    <xsl:variable name="one" select="$from and not($to != $from) or $to and not($from)"/>
    <xsl:variable name="ante" select="boolean($validity[contains(., 'ante')])"/>
    <xsl:variable name="post" select="boolean($validity[contains(., 'post')])"/>
    <xsl:attribute name="comment">
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="key('field', 'DTM') | key('field', 'DTMM')
                                              | key('field', 'DTMS') | key('field', 'DTT')"/>
      </xsl:call-template>
    </xsl:attribute>
    <xsl:if test="$validity[contains(., 'ca') or contains(., '?')]">
      <xsl:attribute name="approximate">true</xsl:attribute>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$one and $ante and not($post)">ante <xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$one and $post and not($ante)">post <xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$one"><xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$from">
        <xsl:attribute name="from"><xsl:value-of select="$from"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:value-of select="$to"/></xsl:attribute>
      </xsl:when>
      <xsl:when test="key('field', 'DTZG')">
        <xsl:variable name="period" select="key('field', 'DTZG')[1]"/>
        <xsl:if test="not(translate(normalize-space($period), 'IVX/- ', ''))">sec. </xsl:if>
        <xsl:value-of select="concat($period, ' ', $period/../DTZS)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- 11. Place of the shot, from the locality up to the country. A province is only a code. -->

  <xsl:template name="place">
    <xsl:for-each select="//*[LRCS or LRCR or LRCC or LRCL or LRCE or LRA]">
      <place>
        <xsl:for-each select="(LRCS | LRCR | LRCC | LRCL | LRCE | LRA)[normalize-space()]">
          <xsl:sort select="position()" data-type="number" order="descending"/>
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:choose>
            <xsl:when test=". = 'ITALIA'">Italia</xsl:when>
            <xsl:otherwise><xsl:value-of select="normalize-space()"/></xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </place>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
