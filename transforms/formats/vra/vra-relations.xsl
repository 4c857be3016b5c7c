<?xml version="1.0" encoding="UTF-8"?>
<!-- How VRA Core's works, images and collections point at each other. Part of vra.xsl.
     A relation names its target by id (relids) or by refid, and may be stated at either end. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:key name="id" match="work | image | collection" use="@id[. != '']"/>
  <xsl:key name="refid" match="work | image | collection" use="@refid[. != '']"/>
  <xsl:key name="imaged-as" match="work | collection" use="relationSet/relation[@type = 'imageIs']/relid"/>
  <xsl:key name="imaged-as-refid" match="work | collection" use="relationSet/relation[@type = 'imageIs'][not(relid)]/@refid"/>
  <xsl:key name="images" match="image" use="relationSet/relation[@type = 'imageOf']/relid"/>
  <xsl:key name="images-by-refid" match="image" use="relationSet/relation[@type = 'imageOf'][not(relid)]/@refid"/>

  <xsl:template name="relations">
    <xsl:param name="shown"/>
    <xsl:for-each select="$shown">
      <related_work relation="depicts">
        <xsl:if test="self::work/@picture != ''"><xsl:attribute name="relation">reproduces</xsl:attribute></xsl:if>
        <xsl:call-template name="target"/>
      </related_work>
    </xsl:for-each>
    <xsl:for-each select="key('images', @id[not(parent::image)]) | key('images-by-refid', @refid[not(parent::image)])">
      <related_work relation="has_image"><xsl:call-template name="target"/></related_work>
    </xsl:for-each>
    <xsl:apply-templates select="relationSet/relation"/>
    <xsl:apply-templates select="relationSet[not(relation[normalize-space() or relid or @refid])]/display" mode="note"/>
  </xsl:template>

  <xsl:template match="relation">
    <xsl:variable name="relation" select="."/>
    <!-- Only an imageIs relation means an image where a work has the same refid. -->
    <xsl:variable name="targets" select="
      key('id', relid) | key('refid', @refid[not(../relid)])[boolean(self::image) = ($relation/@type = 'imageIs')]"/>
    <xsl:for-each select="$targets[not($relation/@type = 'imageOf' and $relation/../../self::image and not(self::image))]">
      <xsl:choose>
        <xsl:when test="$relation/@kind = 'part_of' or $relation/@kind = 'has_part'">
          <xsl:element name="{$relation/@kind}">
            <xsl:value-of select="@id"/>
            <xsl:if test="not(@id)"><xsl:value-of select="concat(local-name(), '-', @refid)"/></xsl:if>
          </xsl:element>
        </xsl:when>
        <xsl:otherwise>
          <related_work>
            <xsl:apply-templates select="$relation" mode="kind"/>
            <xsl:call-template name="target"/>
          </related_work>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
    <!-- Targets that are described in another document, or nowhere. -->
    <xsl:variable name="title" select="normalize-space(text())"/>
    <xsl:for-each select="relid[not(key('id', .))] | self::*[not(relid or $targets)][$title or @refid != '' or @href != '']">
      <xsl:variable name="id" select="normalize-space(self::relid | @refid)"/>
      <xsl:choose>
        <xsl:when test="$relation/@kind = 'part_of' or $relation/@kind = 'has_part'">
          <xsl:element name="{$relation/@kind}">
            <xsl:value-of select="$title"/>
            <xsl:if test="$title and self::relid"><xsl:value-of select="concat(' (', $id, ')')"/></xsl:if>
            <xsl:if test="not($title)"><xsl:value-of select="$id"/></xsl:if>
          </xsl:element>
        </xsl:when>
        <xsl:otherwise>
          <related_work identifier="{$id}" uri="{$relation/@href}">
            <xsl:apply-templates select="$relation" mode="kind"/>
            <xsl:value-of select="$title"/>
          </related_work>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="relation" mode="kind">
    <xsl:call-template name="relation"><xsl:with-param name="term" select="@type"/></xsl:call-template>
  </xsl:template>

  <!-- The content of a related_work, from the record it points at. -->
  <xsl:template name="target">
    <xsl:attribute name="identifier"><xsl:apply-templates select="." mode="number"/></xsl:attribute>
    <xsl:attribute name="creator"><xsl:value-of select="(agentSet/display | agentSet/agent/name)[normalize-space()]"/></xsl:attribute>
    <xsl:variable name="date" select="(dateSet/display | dateSet/date/earliestDate[. != 0])[normalize-space()]"/>
    <xsl:attribute name="date"><xsl:value-of select="substring-before(concat($date, '(creation)'), '(creation)')"/></xsl:attribute>
    <xsl:apply-templates select="." mode="title"/>
  </xsl:template>
</xsl:stylesheet>
