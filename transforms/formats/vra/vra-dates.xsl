<?xml version="1.0" encoding="UTF-8"?>
<!-- VRA Core's dates: of the view, and of the making. Part of vra.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str"
                xmlns="urn:lysbord:foto:1">

  <!-- An image's own date tells when its motif was seen only where it is neither a scan nor a
       copy of another picture. -->
  <xsl:template name="motif-date">
    <xsl:param name="original"/>
    <xsl:variable name="digital" select="(worktypeSet | techniqueSet)[contains(., 'igital') or contains(., 'scan') or contains(., 'Scan') or contains(., 'JPEG') or contains(., 'TIFF')]"/>
    <xsl:variable name="own-view" select="dateSet/date[@type = 'view'][normalize-space()]"/>
    <xsl:variable name="view" select="$own-view | $original[not($own-view)]/dateSet/date[@type = 'view'][normalize-space()]"/>
    <xsl:for-each select="$view[1]"><motif_date><xsl:call-template name="indexed-date"/></motif_date></xsl:for-each>
    <xsl:for-each select="($original | self::*[not(self::image and ($original or $digital))])[not($view)]/dateSet">
      <xsl:variable name="date"><date><xsl:call-template name="creation-date"/></date></xsl:variable>
      <motif_date comment="{notes[normalize-space($date)]}"><xsl:call-template name="creation-date"/></motif_date>
      <xsl:apply-templates select="notes[not(normalize-space($date))]" mode="note"/>
    </xsl:for-each>
  </xsl:template>

  <!-- A date of any other event, such as a restoration. -->
  <xsl:template match="dateSet/date">
    <note>
      <xsl:call-template name="labelled">
        <xsl:with-param name="label" select="@type"/>
        <xsl:with-param name="values" select="(earliestDate | latestDate)/descendant-or-self::*[not(*)]"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template name="creation-date">
    <xsl:variable name="dates" select="date[normalize-space()]"/>
    <xsl:variable name="created" select="$dates[@type = 'creation' or not(@type)]"/>
    <xsl:variable name="date" select="($created | $dates[not($created)][contains('inclusive bulk design publication commission', @type)])[1]"/>
    <xsl:choose>
      <xsl:when test="$date"><xsl:for-each select="$date"><xsl:call-template name="indexed-date"/></xsl:for-each></xsl:when>
      <xsl:when test="not($dates) and not(contains(display, '(other)'))">
        <xsl:value-of select="substring-before(concat(display, '(creation)'), '(creation)')"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- The display form covers the whole set: "1911 (design); 1914-1922 (creation)". -->
  <xsl:template name="indexed-date">
    <xsl:variable name="tag" select="concat('(', @type, ')')"/>
    <xsl:variable name="parts" select="str:tokenize(string(../display), ';')"/>
    <xsl:variable name="tagged" select="substring-before($parts[contains(., $tag)], $tag)"/>
    <xsl:if test=".//@circa = 'true'"><xsl:attribute name="approximate">true</xsl:attribute></xsl:if>
    <xsl:call-template name="date">
      <xsl:with-param name="display" select="concat($tagged, ../display[not($tagged)][count(../date[normalize-space()]) = 1])"/>
      <xsl:with-param name="earliest" select="(earliestDate/date | earliestDate[not(date)])[1]"/>
      <xsl:with-param name="latest" select="(latestDate/date | latestDate[not(date)])[1]"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
