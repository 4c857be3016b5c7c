<?xml version="1.0" encoding="UTF-8"?>
<!-- What LIDO, CDWA Lite and VRA Core share: CDWA keeps an image apart from the work it shows. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:set="http://exslt.org/sets" exclude-result-prefixes="set"
                xmlns="urn:lysbord:foto:1">

  <!-- From about this year on, a museum's picture of an object is a digitisation. -->
  <xsl:variable name="digital-era" select="1990"/>

  <!-- Names the element for someone who made or handled the work. `picture` says whether the
       work is a photograph or a poster; `kind` is the role's, from terms.toml. -->
  <xsl:template name="maker-element">
    <xsl:param name="picture"/>
    <xsl:param name="kind"/>
    <xsl:choose>
      <xsl:when test="$kind = 'depicted' or $kind = 'builder'">depicted</xsl:when>
      <xsl:when test="string($picture) or string($kind)">agent</xsl:when>
      <xsl:otherwise>depicted</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="maker-role">
    <xsl:param name="picture"/>
    <xsl:param name="kind"/>
    <xsl:param name="term"/>
    <xsl:attribute name="role">
      <xsl:choose>
        <xsl:when test="$kind = 'depicted' or contains($kind, 'photographer')"><xsl:value-of select="$kind"/></xsl:when>
        <xsl:when test="$kind = 'builder'">object_creator</xsl:when>
        <xsl:when test="$kind = 'handler'"><xsl:value-of select="$term"/></xsl:when>
        <xsl:when test="string($picture) and normalize-space($term)"><xsl:value-of select="$term"/></xsl:when>
        <xsl:when test="$picture = 'poster'">illustrator</xsl:when>
        <xsl:when test="$picture = 'photograph'">photographer</xsl:when>
        <xsl:otherwise>object_creator</xsl:otherwise>
      </xsl:choose>
    </xsl:attribute>
    <xsl:if test="$picture = 'poster'"><xsl:attribute name="maker">illustrator</xsl:attribute></xsl:if>
    <xsl:attribute name="role_term"><xsl:value-of select="$term"/></xsl:attribute>
  </xsl:template>

  <!-- The content of a date element. The display date is what the cataloguer wrote, and the
       indexing dates bound it. -->
  <xsl:template name="date">
    <xsl:param name="display" select="/.."/>
    <xsl:param name="earliest" select="/.."/>
    <xsl:param name="latest" select="/.."/>
    <xsl:param name="open-ended" select="false()"/>
    <!-- 0000 and 9999 stand for a bound that is not known. -->
    <xsl:variable name="from" select="normalize-space($earliest[not(. = 0 or . = -9999)])"/>
    <xsl:variable name="to" select="normalize-space($latest[not(. = 0 or . = 9999)])"/>
    <xsl:variable name="span">
      <xsl:choose>
        <xsl:when test="$from = $to or not($to or $latest = 9999 or ($open-ended and string-length($from) = 4))"><xsl:value-of select="$from"/></xsl:when>
        <xsl:when test="not($to)"><xsl:value-of select="$from"/>/..</xsl:when>
        <xsl:when test="not($from)">../<xsl:value-of select="$to"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="concat($from, '/', $to)"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <!-- Years before Christ are often indexed without their sign. -->
    <xsl:if test="not(contains($display, ' BC') or contains($display, 'v. Chr'))">
      <xsl:attribute name="normal"><xsl:value-of select="$span"/></xsl:attribute>
      <xsl:if test="$from and $to and normalize-space($display)">
        <xsl:attribute name="from"><xsl:value-of select="$from"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:value-of select="$to"/></xsl:attribute>
      </xsl:if>
    </xsl:if>
    <xsl:value-of select="$display"/>
    <xsl:if test="not(normalize-space($display))"><xsl:value-of select="$span"/></xsl:if>
  </xsl:template>

  <xsl:template name="join">
    <xsl:param name="values"/>
    <xsl:param name="by" select="', '"/>
    <xsl:for-each select="$values[normalize-space()]">
      <xsl:if test="position() > 1"><xsl:value-of select="$by"/></xsl:if>
      <xsl:value-of select="normalize-space()"/>
    </xsl:for-each>
  </xsl:template>

  <!-- "Label: one, two", or nothing where there is no value. -->
  <xsl:template name="labelled">
    <xsl:param name="label"/>
    <xsl:param name="values" select="."/>
    <xsl:if test="$values[normalize-space()]">
      <xsl:if test="normalize-space($label) and not(contains($label, '://'))">
        <xsl:value-of select="concat(normalize-space($label), ': ')"/>
      </xsl:if>
      <xsl:call-template name="join"><xsl:with-param name="values" select="set:distinct($values)"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="relation">
    <xsl:param name="term"/>
    <xsl:attribute name="relation">
      <xsl:choose>
        <xsl:when test="@kind = 'depicts' or @kind = 'reproduces' or @kind = 'has_image' or @kind = 'related'">
          <xsl:value-of select="@kind"/>
        </xsl:when>
        <xsl:when test="normalize-space($term)"><xsl:value-of select="$term"/></xsl:when>
        <xsl:otherwise>related</xsl:otherwise>
      </xsl:choose>
    </xsl:attribute>
  </xsl:template>

  <!-- The attributes of an image, from the marked types of its link. -->
  <xsl:template name="image-kind">
    <xsl:param name="kinds"/>
    <xsl:param name="small" select="false()"/>
    <xsl:attribute name="kind">
      <xsl:choose>
        <xsl:when test="$kinds = 'iiif' and not(contains(., '/default.') or contains(., '/native.'))">iiif</xsl:when>
        <xsl:when test="$small or $kinds = 'thumbnail'">thumbnail</xsl:when>
        <xsl:otherwise>full</xsl:otherwise>
      </xsl:choose>
    </xsl:attribute>
    <xsl:if test="$kinds = 'private'"><xsl:attribute name="internal">true</xsl:attribute></xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="note"><note><xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="*" mode="unmapped">
    <xsl:if test="normalize-space()"><unmapped name="{local-name()}"><xsl:value-of select="."/></unmapped></xsl:if>
  </xsl:template>
</xsl:stylesheet>
