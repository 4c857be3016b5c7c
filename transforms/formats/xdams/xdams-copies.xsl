<?xml version="1.0" encoding="UTF-8"?>
<!-- The physical description of an xDams record: MT, and FVC for a digital photograph. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 13-17. Copies: one for each physical description that is left in the unit. -->

  <xsl:template name="copies">
    <xsl:variable name="unit" select="."/>
    <xsl:variable name="blocks" select="(did/physdesc | did/physdescstructured)
        [@encodinganalog = 'MT' or @encodinganalog = 'FVC'][normalize-space() or extptr/@href != '']"/>
    <xsl:for-each select="$blocks | self::*[not($blocks)]">
      <copy>
        <xsl:if test="position() = 1">
          <xsl:for-each select="$unit"><xsl:call-template name="of-the-unit"/></xsl:for-each>
        </xsl:if>
        <xsl:apply-templates select="self::*[$blocks]" mode="copy"/>
      </copy>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="of-the-unit">
    <xsl:call-template name="production-date"/>
    <count>
      <xsl:value-of select="did/materialspec/*[@encodinganalog = 'QNTN' or @altrender = 'QNTN']"/>
    </count>
    <xsl:for-each select="did/physdesc[@label = 'container']">
      <count><xsl:value-of select="concat(extent, ' ', genreform)"/></count>
    </xsl:for-each>
    <xsl:call-template name="physical">
      <xsl:with-param name="statements" select="did/physdesc[not(@label = 'container'
          or @encodinganalog = 'MT' or @encodinganalog = 'FVC')]"/>
    </xsl:call-template>
    <condition>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="phystech"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </condition>
    <xsl:call-template name="location"/>
  </xsl:template>

  <xsl:template match="*" mode="copy">
    <xsl:variable name="size" select="(dimensions[@encodinganalog = 'MIS'] | emph[@altrender = 'MIS'])
                                      [normalize-space()]"/>
    <xsl:variable name="format" select="dimensions[@encodinganalog = 'FRM'][normalize-space()]"/>
    <!-- "Carte-de-visite" is a format, but no size. -->
    <xsl:variable name="standard-size" select="$format[not($size)][translate(., '0123456789', '') != .]"/>
    <xsl:variable name="pixels" select="dimensions[@encodinganalog = 'FVCM'][normalize-space()]"/>
    <number><xsl:value-of select="@id"/></number>
    <count><xsl:value-of select="quantity"/></count>
    <colour><xsl:apply-templates select="physfacet[@encodinganalog = 'MTX']" mode="own"/></colour>
    <xsl:for-each select=".//genreform[@encodinganalog = 'MTC']">
      <technique><xsl:value-of select="."/></technique>
    </xsl:for-each>
    <xsl:if test="@encodinganalog = 'FVC'"><technique>fotografia virtuale</technique></xsl:if>
    <support><xsl:value-of select="genreform[@encodinganalog = 'FVM']"/></support>
    <technical_note>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="$format[not($standard-size)] | *[@type = 'scatto' or contains(
            ' MTS FVCF FVCP FVCC FVCN ', concat(' ', @encodinganalog, ' '))]"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </technical_note>
    <xsl:for-each select="$size | $standard-size">
      <dimensions unit="{@unit}"><xsl:value-of select="."/></dimensions>
    </xsl:for-each>
    <xsl:if test="$pixels">
      <dimensions>
        <xsl:value-of select="concat($pixels, ' ', dimensions[@encodinganalog = 'FVCU']/@unit)"/>
      </dimensions>
    </xsl:if>
    <condition>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="physfacet[starts-with(@encodinganalog, 'STC')]"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </condition>
  </xsl:template>

</xsl:stylesheet>
